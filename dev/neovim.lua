-- Takes Neovim through the ElGamal example and a required file that changes, set up as docs/lsp.md says.
-- From the root of the checkout, with ec on PATH: nvim --clean --headless -n -l dev/neovim.lua

vim.cmd("filetype on")
load(table.concat(vim.fn.readfile("docs/lsp.md"), "\n"):match("```lua\n(.-)```"))()
local summary
vim.lsp.handlers["$/ec/checked"] = function(_, params) summary = params end

local function checked()
  summary = nil
  assert(vim.wait(120000, function() return summary ~= nil end), "no check has ended")
  return vim.diagnostic.get(0)
end

local function ask(method, pattern)
  assert(vim.fn.search(pattern, "cw") > 0, pattern)
  local responses = vim.lsp.buf_request_sync(0, method, vim.lsp.util.make_position_params(0, "utf-16"), 60000)
  return select(2, next(responses)).result
end

vim.cmd.edit("examples/ElGamal.ec")
assert(#checked() == 0 and summary.proved > 0 and summary.errors == 0)

vim.cmd([[silent %s/swap {1} 7 -5/swap {1} 8 -5/]])
local errors = checked()
assert(#errors == 1 and errors[1].lnum == vim.fn.line(".") - 1 and vim.deep_equal(summary.rechecked, { "real_triple" }))
print("error: " .. errors[1].message:match("[^\n]*"))
assert(ask("textDocument/hover", "swap {1} 8").contents.value:find("Goal 1 of 1"))

vim.cmd([[silent %s/swap {1} 8 -5/swap {1} 7 -5/]])
assert(#checked() == 0 and summary.failed == 0)
assert(ask("textDocument/hover", "expM").contents.value:find("lemma expM"))
assert(ask("textDocument/completion", [[(real_t\zsriple]]).items[1].label == "real_triple")
assert(#ask("textDocument/documentSymbol", "section") > 5)
assert(vim.wait(60000, function() return #vim.lsp.semantic_tokens.get_at_pos() > 0 end), "nothing is highlighted")

local binder = ask("textDocument/definition", [[A.choose(g ^ \zsx]]).range.start
assert(vim.fn.getline(binder.line + 1):match("^%s*var ") and binder.line < vim.fn.line("."))

vim.fn.search([[Pr\[\zsCPA]], "cw")
vim.lsp.buf.definition()
assert(vim.wait(60000, function() return vim.fn.expand("%:t:r") == "PKE" end) and vim.fn.expand("<cword>") == "CPA")

local folder = vim.fn.tempname() .. " é"
vim.fn.mkdir(folder)
vim.fn.writefile({}, folder .. "/easycrypt.project")
vim.fn.writefile({ "op c = 1." }, folder .. "/B.ec")
vim.fn.writefile({ "require import B.", "lemma l : c = 1 by []." }, folder .. "/A.ec")
vim.cmd.edit(vim.fn.fnameescape(folder .. "/A.ec"))
local user = vim.api.nvim_get_current_buf()
local function user_has(count)
  assert(vim.wait(60000, function() return summary.uri:match("A.ec$") and #vim.diagnostic.get(user) == count end))
end
user_has(0)
vim.cmd.edit(vim.fn.fnameescape(folder .. "/B.ec"))
vim.fn.setline(1, "op c = 2.")
assert(vim.wait(60000, function() return #vim.diagnostic.get(user) == 1 end), "an unsaved change is not seen")
vim.cmd("bdelete!")
user_has(0)
vim.fn.writefile({ "op c = 3." }, folder .. "/B.ec")
user_has(1)
print("Neovim " .. tostring(vim.version()) .. " got through the example\n")
