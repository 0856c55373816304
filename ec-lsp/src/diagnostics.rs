//! A report, as the protocol's diagnostics.

use ec_verifier::{Code, Diagnostic, FileReport, Report, Severity};
use serde_json::{Value, json};

use crate::position::Lines;
use crate::uri::uri_of;

/// Those of the report's last file. An error in a file that it requires is told with the `require`.
pub fn of(report: &Report) -> Vec<Value> {
    let Some((own, required)) = report.files.split_last() else { return Vec::new() };
    let lines = Lines::new(own.source.text());
    // A file that cannot be loaded ends the elaboration, so its `require` has the last error but those of syntax.
    let is_fatal = |said: &Diagnostic| said.severity == Severity::Error && said.code != Code::Syntax;
    let blamed = own.diagnostics.iter().rposition(is_fatal);
    let mut diagnostics: Vec<Value> = own.diagnostics.iter().map(|said| convert(said, &lines)).collect();
    if let Some((file, cause)) = required.iter().find_map(first_error) {
        match blamed {
            Some(blamed) => explain(&mut diagnostics[blamed], file, cause),
            None => {
                let mut diagnostic = convert(cause, &lines);
                (diagnostic["range"], diagnostic["message"]) =
                    (lines.range(&(0..0)), "another file has an error".into());
                explain(&mut diagnostic, file, cause);
                diagnostics.push(diagnostic);
            }
        }
    }
    diagnostics
}

/// The goal is left to the hover: editors wrap a message, or lay it over the text.
fn convert(said: &Diagnostic, lines: &Lines) -> Value {
    let severity = match said.severity {
        Severity::Error => 1,
        Severity::Warning => 2,
        _ => 3,
    };
    json!({
        "range": lines.range(&said.span),
        "severity": severity,
        "code": said.code.as_str(),
        "source": "ec",
        "message": said.message,
    })
}

fn first_error(file: &FileReport) -> Option<(&FileReport, &Diagnostic)> {
    Some((file, file.diagnostics.iter().find(|said| said.severity == Severity::Error)?))
}

/// The cause goes in the message too, as many clients do not show related information.
fn explain(diagnostic: &mut Value, file: &FileReport, cause: &Diagnostic) {
    let (path, line) = (file.source.path(), file.source.location(cause.span.start).line);
    let message = diagnostic["message"].as_str().unwrap_or_default();
    diagnostic["message"] = format!("{message}\n{}:{line}: {}", path.display(), cause.message).into();
    let location = json!({"uri": uri_of(path), "range": Lines::new(file.source.text()).range(&cause.span)});
    diagnostic["relatedInformation"] = json!([{"location": location, "message": cause.message}]);
}
