;;; proof-general.el --- Drives ec through Proof General  -*- lexical-binding: t -*-

;; emacs --batch -l dev/proof-general.el PROOF_GENERAL_FOLDER EC_BINARY
;;
;; Works through examples/ElGamal.ec as a user would, and stops with status 255 at the first surprise.
;; The file on disk is not changed.

(require 'cl-lib)

(defconst ec-example (expand-file-name "../examples/ElGamal.ec" (file-name-directory load-file-name)))
(defconst ec-proof-general (pop command-line-args-left))
(defconst ec-binary (expand-file-name (or (pop command-line-args-left) (error "Expected two arguments"))))

(setq easycrypt-prog-name ec-binary
      proof-splash-enable nil
      proof-query-file-save-when-activating-scripting nil
      create-lockfiles nil
      auto-save-default nil)
(load (expand-file-name "generic/proof-site" ec-proof-general) nil t)

(defun ec-expect (what holds)
  (unless holds
    (message "%s" (ec-text proof-shell-buffer))
    (error "Not so: %s" what))
  (message "ok: %s" what))

(defun ec-text (buffer)
  (with-current-buffer buffer (buffer-substring-no-properties (point-min) (point-max))))

(defun ec-shows (buffer text)
  (string-match-p (regexp-quote text) (ec-text buffer)))

(defun ec-wait ()
  (with-timeout (300 (error "No answer:\n%s" (ec-text proof-shell-buffer)))
    (while (or proof-shell-busy proof-action-list)
      (accept-process-output nil 0.05))))

(defun ec-after (text)
  (goto-char (point-min))
  (search-forward text))

(defun ec-go-to (position)
  "Processes or retracts up to POSITION."
  (goto-char position)
  (save-excursion (proof-goto-point))
  (ec-wait))

(defun ec-is-processed-to (text)
  (= (proof-unprocessed-begin) (ec-after text)))

(defun ec-replace (old new)
  (ec-after old)
  (delete-char (- (length old)))
  (ec-wait)
  (insert new))

(defun ec-highlighted ()
  (cl-loop for overlay in (overlays-in (point-min) (point-max))
           when (eq (overlay-get overlay 'face) 'proof-script-highlight-error-face)
           return (buffer-substring-no-properties (overlay-start overlay) (overlay-end overlay))))

(find-file ec-example)
;; Batch mode has no room for three windows.
(setq proof-three-window-enable nil)
(ec-expect "the file is in EasyCrypt mode" (eq major-mode 'easycrypt-mode))

(ec-go-to (ec-after "byequiv => //; proc; inline *."))
(ec-expect "processing stops at the cursor" (ec-is-processed-to "byequiv => //; proc; inline *."))
(ec-expect "the goal is shown" (and (ec-shows proof-goals-buffer "Current goal") (ec-shows proof-goals-buffer "post =")))

(let ((goal (ec-text proof-goals-buffer)))
  (while (not (ec-is-processed-to "swap {1} 7 -5."))
    (goto-char (proof-unprocessed-begin))
    (save-excursion (proof-assert-next-command-interactive))
    (ec-wait))
  (ec-expect "a step forward changes the goal" (not (equal goal (ec-text proof-goals-buffer))))
  (proof-undo-last-successful-command)
  (ec-wait)
  (ec-expect "a step back restores it" (equal goal (ec-text proof-goals-buffer))))

(ec-replace "rewrite expM." "(* é *) rewrite expMM.")
(ec-go-to (point-max))
(ec-expect "an error stops processing" (ec-is-processed-to "wp; call (: true); wp; rnd; call (: true)."))
(ec-expect "the error is explained" (ec-shows proof-response-buffer "expMM"))
(ec-expect "the wrong name is highlighted" (equal (ec-highlighted) "expMM"))

(ec-replace "expMM" "expM")
(ec-go-to (ec-after "rewrite expM.\n  qed."))
(ec-expect "the repaired proof is accepted" (ec-shows proof-response-buffer "`real_triple` is proved"))

(ec-go-to (ec-after "proc; inline *; auto => /> &hr sk _ y _."))
(ec-expect "a finished proof is retracted whole" (< (proof-unprocessed-begin) (ec-after "lemma correct")))
(ec-go-to (ec-after "proc; inline *; auto => /> &hr sk _ y _."))
(ec-expect "and can be reopened" (ec-shows proof-goals-buffer "g ^ sk"))
(proof-shell-invisible-command "print ElGamal." t)
(ec-expect "a question is answered" (ec-shows proof-response-buffer "proc enc"))

(let ((endless "have _: forall (a b c : int), 0 < a => 0 < b => 0 < c => a*a*a + b*b*b <> c*c*c by smt timeout=1000."))
  (ec-after "field of exponents. *)\n")
  (insert endless "\n")
  (goto-char (ec-after endless))
  (save-excursion (proof-goto-point))
  (sleep-for 3)
  (ec-expect "the solver is busy" proof-shell-busy)
  (proof-interrupt-process)
  (ec-wait)
  (ec-expect "an interrupt stops the sentence" (< (proof-unprocessed-begin) (ec-after endless)))

  (easycrypt-proof-weak-mode-toggle)
  (ec-go-to (ec-after "; ring.\nqed."))
  (ec-expect "a weak check assumes the solver's answer" easycrypt-proof-weak-mode)
  (ec-expect "and says so" (ec-shows proof-shell-buffer "`correct` is unchecked"))
  (easycrypt-proof-weak-mode-toggle)
  (ec-replace endless ""))

(ec-go-to (point-max))
(ec-expect "the whole file is accepted" (and (proof-locked-region-full-p) (not easycrypt-proof-weak-mode)))
(ec-expect "the theorem is proved" (ec-shows proof-shell-buffer "`security` is proved"))

(proof-shell-restart)
(ec-wait)
(ec-expect "a restart returns to the start" (string-match-p "\\[0|check\\]" proof-shell-last-prompt))
(proof-shell-exit t)
