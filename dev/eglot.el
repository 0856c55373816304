;;; Takes Eglot through the ElGamal example, set up as docs/lsp.md says.  -*- lexical-binding: t -*-
;; From the root of the checkout, with ec on PATH: emacs --batch -f package-initialize -l dev/eglot.el

(require 'eglot)
(with-temp-buffer
  (insert-file-contents "docs/lsp.md")
  (eval-region (search-forward "```elisp\n") (- (search-forward "```") 3)))
(setq create-lockfiles nil)

(defvar ec-summary nil)
(cl-defmethod eglot-handle-notification (_server (_method (eql $/ec/checked)) &rest summary)
  (setq ec-summary summary))

(defun ec-checked ()
  "Sends the edits, as an idle Emacs would, and gives Flymake's errors once they are checked."
  (setq ec-summary nil)
  (eglot--signal-textDocument/didChange)
  (with-timeout (120 (error "No check has ended"))
    (while (not ec-summary) (accept-process-output nil 0.05)))
  (flymake-start)
  (flymake-diagnostics))

(defun ec-go (text)
  (goto-char (point-min))
  (search-forward text))

(defun ec-hover ()
  (let (shown)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (with-timeout (60 (error "No hover has come"))
      (while (not shown) (accept-process-output nil 0.05)))
    shown))

(switch-to-buffer (find-file-noselect "examples/ElGamal.ec"))
(run-hooks 'post-command-hook)
(cl-assert (and (null (ec-checked)) (> (plist-get ec-summary :proved) 0)))

(ec-go "swap {1} 7 -5")
(replace-match "swap {1} 8 -5")
(let ((errors (ec-checked)))
  (cl-assert (and (= (length errors) 1) (equal (plist-get ec-summary :rechecked) ["real_triple"])))
  (cl-assert (= (line-number-at-pos (flymake-diagnostic-beg (car errors))) (line-number-at-pos)))
  (message "error: %s" (car (split-string (flymake-diagnostic-text (car errors)) "\n"))))
(cl-assert (string-match-p "pre =" (ec-hover)))

(ec-go "swap {1} 8 -5")
(replace-match "swap {1} 7 -5")
(cl-assert (and (null (ec-checked)) (= (plist-get ec-summary :failed) 0)))
(ec-go "rewrite ex")
(cl-assert (string-match-p "lemma expM" (ec-hover)))
(ec-go "(real_t")
(cl-assert (member "real_triple" (all-completions "real_t" (nth 2 (eglot-completion-at-point)))))
(cl-assert (eglot-imenu))

(ec-go "A.choose(g ^ ")
(xref-find-definitions "x")
(cl-assert (and (looking-at "x") (string-match-p "^ *var " (thing-at-point 'line))))

(ec-go "Pr[C")
(xref-find-definitions "CPA")
(cl-assert (and (equal (file-name-base buffer-file-name) "PKE") (looking-at "CPA")))
(eglot-shutdown-all)
(message "Emacs %s got through the example" emacs-version)
