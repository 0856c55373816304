//! Finding, reading and requiring files.

use crate::folder::{Folder, Run};

#[test]
fn an_unknown_theory_and_a_cycle_are_named() {
    let folder = Folder::with(&[
        ("A.ec", "require B."),
        ("B.ec", "require A."),
        ("C.ec", "require Nowhere."),
        ("D.ec", "require D."),
    ]);
    folder.ec("check A.ec").assert(1, "files require each other in a cycle: A -> B -> A");
    folder.ec("check D.ec").assert(1, "in a cycle: D -> D");
    folder.ec("check C.ec").assert(1, "cannot find the theory `Nowhere`");
}

#[test]
fn a_file_must_close_what_it_opens() {
    for (script, reason) in [
        ("lemma l : false. proof.", "the file ends inside the proof of `l`"),
        ("lemma l : false. op x = 1.", "the proof of `l` is still open here"),
        ("theory T.", "end T."),
        ("section.", "end section."),
        ("theory T. axiom a : false. end T. clone T as U proof a.", "still need a `realize`: `a`"),
    ] {
        let folder = Folder::with(&[("A.ec", script), ("B.ec", "require A.")]);
        folder.ec("check A.ec").assert(1, reason);
        folder.ec("check --no-deps B.ec").assert(1, "the theory `A` cannot be loaded");
    }
}

#[test]
fn the_proofs_of_required_files_are_checked_once_unless_they_are_trusted() {
    let folder = Folder::with(&[
        ("Base.ec", "lemma wrong : false by trivial."),
        ("Left.ec", "require Base."),
        ("Right.ec", "require Base."),
        ("Main.ec", "require Left Right. lemma l : false by exact Base.wrong."),
    ]);
    folder.ec("check Main.ec").assert(1, "with 1 error: 4 files, 1 proved, 1 failed");
    folder.ec("check --no-deps --no-cache Main.ec").assert(0, "1 file, 1 proved");
    folder.ec("check --no-deps --no-cache Main.ec Base.ec").assert(1, "2 files, 1 proved, 1 failed");
}

#[test]
fn the_load_path_is_searched_in_order() {
    let folder = Folder::with(&[
        ("main/Main.ec", "require import Which. op check : int = which."),
        ("one/Which.ec", "op which = 1."),
        ("other/which.ec", "op which = true."),
        ("deep/below/Which.ec", "op which = 2."),
    ]);
    folder.ec("check -I other -I one main/Main.ec").assert(0, "accepted");
    folder.ec("check -I one -I other main/Main.ec").assert(1, "error[type]");
    folder.ec("check -I deep main/Main.ec").assert(1, "cannot find the theory");
    folder.ec("check -R deep main/Main.ec").assert(0, "accepted");
    folder.write("main/Which.ec", "op which = 3.");
    folder.ec("check -I other main/Main.ec").assert(0, "accepted");
}

#[test]
fn a_namespace_serves_only_those_who_name_it() {
    let folder = Folder::with(&[
        ("vendor/Keys.ec", "type key."),
        ("Named.ec", "from Vendor require import Keys. from System require Int. op k : key."),
        ("Bare.ec", "require Keys."),
    ]);
    folder.ec("check -I Vendor:vendor Named.ec").assert(0, "accepted");
    folder.ec("check -I Vendor:vendor Bare.ec").assert(1, "cannot find the theory `Keys`");
    folder.ec("check -I vendor Named.ec").assert(1, "no folder given as `Vendor:DIR` has it");
}

#[test]
fn a_project_gives_folders_and_pragmas_to_the_files_below_it() {
    let folder = Folder::with(&[
        (
            "easycrypt.project",
            "[general]\r\n# shared\r\nidirs = lib\r\nrdirs = Vendor:vendor\r\npragmas = +implicits\r\n[other]\r\nidirs = 3",
        ),
        ("lib/Facts.ec", "pred p : int. axiom step x : x = 0 => p x."),
        ("vendor/deep/Keys.ec", "type key."),
        (
            "src/Main.ec",
            "require import Facts. from Vendor require Keys. lemma l y : y = 0 => p y by move=> h; exact (step h).",
        ),
    ]);
    folder.ec("check src/Main.ec").assert(0, "3 files, 1 proved");
    Run::of(folder.command("check Main.ec").current_dir(folder.0.join("src"))).assert(0, "1 proved");
}

#[test]
fn a_later_folder_hides_an_earlier_one() {
    let folder = Folder::with(&[
        ("lib/a/Size.ec", "op size = 1."),
        ("lib/b/Size.ec", "op size = 2."),
        ("Main.ec", "require import Size. lemma l : size = 2 by trivial."),
    ]);
    for options in ["-R lib", "-I lib/a -I lib/b", "-R lib/b -I lib/a"] {
        folder.ec(&format!("check {options} Main.ec")).assert(0, "1 proved");
    }
    folder.ec("check -I lib/b -I lib/a Main.ec").assert(1, "cannot close the goal");
}

#[test]
fn a_required_file_has_the_load_path_of_the_file_being_checked() {
    let folder = Folder::with(&[
        ("easycrypt.project", "[general]\nidirs = words\nrdirs = Specs:specs"),
        ("words/Size.ec", "op size = 64."),
        ("specs/easycrypt.project", "[general]\nidirs = own\nidirs = common"),
        ("specs/own/Size.ec", "op size = 32."),
        ("specs/common/Double.ec", "op double (n : int) = (n, n)."),
        ("specs/hash/Hash.ec", "require import Double. require Size. op block = double Size.size."),
        ("Main.ec", "from Specs require import Hash. lemma l : block = (32, 32) by trivial."),
    ]);
    // `specs/own` is in the namespace of `Hash`, and recursive folders come first.
    folder.ec("check Main.ec").assert(0, "1 proved");
    folder.ec("check -R words Main.ec").assert(1, "cannot close the goal");
    folder.ec("check -I words specs/hash/Hash.ec").assert(0, "3 files");
}

#[test]
fn a_file_that_two_projects_need_is_loaded_for_each() {
    let main = |size: u32| format!("require import Spec. lemma l : bits = {size} by trivial.");
    let project = "[general]\nidirs = ../spec\nidirs = sizes";
    let folder = Folder::with(&[
        ("spec/Spec.ec", "require import Size. op bits = size."),
        ("small/easycrypt.project", project),
        ("small/sizes/Size.ec", "op size = 768."),
        ("small/Main.ec", &main(768)),
        ("large/easycrypt.project", project),
        ("large/sizes/Size.ec", "op size = 1024."),
        ("large/Main.ec", &main(1024)),
    ]);
    folder.ec("check small large").assert(0, "2 proved");
}

#[test]
fn copies_of_a_file_are_one_theory_if_they_require_the_same() {
    let word = "require import Size. type word. op bits = size.";
    let folder = |size: &str| {
        Folder::with(&[
            ("a/Size.ec", "op size = 8."),
            ("a/Word.ec", word),
            ("a/Left.ec", "require import Word. op first : word."),
            ("b/Size.ec", size),
            ("b/Word.ec", word),
            ("b/Right.ec", "require import Word. op second : word."),
            ("Main.ec", "require import Left Right. op same = first = second."),
        ])
    };
    let (same, other) = (folder("op size = 8."), folder("op size = 16."));
    same.ec("check -I a -I b Main.ec").assert(0, "accepted");
    other.ec("check -I a -I b Main.ec").assert(1, "refused");
}

#[test]
fn a_wrong_project_is_reported_with_its_line() {
    for (project, reason) in [
        ("[general]\ntimeout = soon", "easycrypt.project:2: `timeout` must be a number, not `soon`"),
        ("[general]\n\nidirs", "easycrypt.project:3: expected `key = value`"),
        ("[general]\npragmas = +nonsense", "the project or the options have the invalid pragma `+nonsense`"),
    ] {
        Folder::with(&[("easycrypt.project", project), ("A.ec", "op a = 1.")])
            .ec("check A.ec")
            .assert(2, reason);
    }
}

#[test]
fn a_file_cannot_give_itself_the_meaning_of_a_library_theory() {
    let script = "op add (x y : int) = x. lemma l : add 1 1 = 2 by trivial.";
    Folder::with(&[("CoreInt.ec", script)]).ec("check CoreInt.ec").assert(1, "cannot close the goal");
}

#[test]
fn booting_loads_no_logic() {
    let folder = Folder::with(&[("A.ec", "op a = Some 1.")]);
    folder.ec("check A.ec").assert(0, "accepted");
    folder.ec("check --boot A.ec").assert(1, "unknown variable or operator `Some`");
}

#[test]
fn a_file_is_read_however_it_was_saved() {
    let text = "(* déjà vu *)\nlemma l : true\n\tby trivial.\nlemma é : true.";
    let utf16 = |unit: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect::<Vec<u8>>()
    };
    let folder = Folder::with(&[]);
    for bytes in [
        text.into(),
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.chars().map(|letter| letter as u8).collect(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ] {
        folder.write("mes preuves/Été.ec", bytes);
        let records = Run::of(folder.command("check --format json").arg("mes preuves/Été.ec")).records();
        assert_eq!((&records[0]["line"], &records[0]["status"]), (&2.into(), &"proved".into()));
        assert_eq!((&records[1]["line"], &records[1]["column"]), (&4.into(), &7.into()));
    }
}
