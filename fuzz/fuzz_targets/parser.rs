//! Any text is cut into sentences, and each parses or gives an error that points into the text.
#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|text: &str| {
    let mut end = 0;
    for sentence in ec_syntax::sentences(text) {
        let range = sentence.span.range();
        assert!(end <= range.start && !range.is_empty(), "sentences overlap");
        end = range.end;
        let span = ec_syntax::parse(text, &sentence).map_or_else(|error| error.span, |command| command.span);
        assert!(text.get(span.range()).is_some(), "a span is not a part of the text");
    }
});
