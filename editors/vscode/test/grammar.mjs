// The grammar, under the tokeniser that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";

const require = createRequire(import.meta.url);
const [textmate, oniguruma] = [require("vscode-textmate"), require("vscode-oniguruma")];
const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");

const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm"))).then(() => oniguruma),
  loadGrammar: async () => JSON.parse(read("../syntaxes/easycrypt.json")),
});
const grammar = await registry.loadGrammar("source.easycrypt");

/** The pieces of a line that have a scope, each as `text=scope`. */
function scoped(line) {
  const tokens = grammar.tokenizeLine(line, textmate.INITIAL).tokens.filter((token) => token.scopes.length > 1);
  return tokens.map((token) => `${line.slice(token.startIndex, token.endIndex)}=${token.scopes[1].split(".")[0]}`);
}

test("a lemma", () => {
  assert.deepEqual(scoped("lemma l ['a] &m : M.split' by admit."), [
    "lemma=storage", "l=entity", "'a=variable", "&m=variable", ":=keyword", "M=entity", "by=support", "admit=invalid",
  ]);
});

test("comments nest, and (*) is an operator", () => {
  assert.equal(scoped("(* (* *) op *) 1").filter((piece) => !piece.endsWith("=comment")).join(), "1=constant");
  assert.deepEqual(scoped("(*) (**) 1"), ["(*)=keyword", "(**)=keyword", "1=constant"]);
});

test("every keyword of the lexer has a scope", () => {
  const table = read("../../../ec-syntax/src/token.rs").split("\n    reserved {\n")[1].split("\n}\n")[0];
  const keywords = [...table.matchAll(/"(\w+)"/g)].map((match) => match[1]);
  assert.ok(keywords.length > 100);
  assert.deepEqual(keywords.filter((word) => scoped(word).length !== 1), []);
});
