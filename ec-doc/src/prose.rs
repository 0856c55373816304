//! Comments as paragraphs. An indented block keeps its layout, and `[x]` and backquotes mark code.

use crate::html::{Html, html};

pub fn comment(text: Option<&str>) -> Option<Html> {
    let lines: Vec<&str> = text?.lines().collect();
    let blocks = lines.split(|line| line.trim().is_empty()).filter(|block| !block.is_empty());
    Some(html!("<div class=\"prose\">{}</div>\n", blocks.map(block).collect::<Html>()))
}

/// The first paragraph.
pub fn summary(text: &str) -> Html {
    inline(&text.trim().lines().take_while(|line| !line.trim().is_empty()).collect::<Vec<_>>().join(" "))
}

fn block(lines: &[&str]) -> Html {
    if lines.iter().all(|line| line.starts_with("  ") || line.starts_with('\t')) {
        return html!("<pre>{}</pre>", lines.join("\n"));
    }
    let items = lines.chunk_by(|_, next| !next.trim_start().starts_with("- "));
    html!("<p>{}</p>", {
        let items = items.map(|item| inline(&item.join("\n"))).enumerate();
        items.map(|(index, item)| if index == 0 { item } else { html!("<br>{}", item) }).collect::<Html>()
    })
}

fn inline(text: &str) -> Html {
    let (mut marked, mut end) = (Html::default(), 0);
    // Where the open piece of code starts, how it ends, and how many brackets are open in it.
    let mut open: Option<(usize, char, usize)> = None;
    for (index, letter) in text.char_indices() {
        let starts_word =
            || !text[..index].ends_with(|before: char| before.is_alphanumeric() || before == '.');
        open = match (open, letter) {
            (None, '`') => Some((index, '`', 0)),
            (None, '[') if starts_word() => Some((index, ']', 0)),
            (Some((start, ']', depth)), '[') => Some((start, ']', depth + 1)),
            (Some((start, ']', depth @ 1..)), ']') => Some((start, ']', depth - 1)),
            (Some((start, close, _)), _) if letter == close => {
                if index > start + 1 {
                    marked.push(html!("{}<code>{}</code>", text[end..start], text[start + 1..index]));
                    end = index + 1;
                }
                None
            }
            _ => open,
        };
    }
    html!("{}{}", marked, text[end..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_is_marked_and_the_rest_is_left_alone() {
        let text = "[m.[x]] and `a < b`, not Pr[E], [] or [open\n\n  a\n   b\n\nall:\n- one\n- two";
        assert_eq!(
            comment(Some(text)).unwrap().to_string(),
            "<div class=\"prose\"><p><code>m.[x]</code> and <code>a &lt; b</code>, not Pr[E], [] or [open</p>\
             <pre>  a\n   b</pre><p>all:<br>- one<br>- two</p></div>\n"
        );
    }
}
