//! Markup, made so that text cannot get into it unescaped.

use std::fmt;

/// Well-formed markup. [`html!`] makes it from a literal, and [`Html::text`] from anything else.
#[derive(Clone, Default)]
pub struct Html(String);

/// What may fill a hole of [`html!`]. Only [`Html`] goes in as it is.
pub trait Content {
    fn to_html(&self) -> Html;
}

/// Like `format!`, but it escapes its arguments. Attributes must have double quotes.
macro_rules! html {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        // `concat!` rules out `{name}`, which would capture a variable unescaped.
        $crate::html::Html::from_template(format!(concat!($template) $(, $crate::html::Content::to_html(&$argument))*))
    };
}
pub(crate) use html;

impl Html {
    pub fn text(text: &str) -> Html {
        let mut escaped = String::with_capacity(text.len());
        for letter in text.chars() {
            match letter {
                '&' => escaped.push_str("&amp;"),
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '"' => escaped.push_str("&quot;"),
                '\r' => {}
                // The controls of direction could make a statement look like another.
                '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\0' => {
                    escaped.push(char::REPLACEMENT_CHARACTER)
                }
                _ => escaped.push(letter),
            }
        }
        Html(escaped)
    }

    /// Only for [`html!`].
    pub fn from_template(markup: String) -> Html {
        Html(markup)
    }

    pub fn join(parts: impl IntoIterator<Item = Html>, separator: &str) -> Html {
        Html(parts.into_iter().map(|part| part.0).collect::<Vec<_>>().join(&Html::text(separator).0))
    }

    pub fn push(&mut self, next: Html) {
        self.0.push_str(&next.0);
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl fmt::Display for Html {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

impl FromIterator<Html> for Html {
    fn from_iter<I: IntoIterator<Item = Html>>(parts: I) -> Html {
        Html(parts.into_iter().map(|part| part.0).collect())
    }
}

impl Content for Html {
    fn to_html(&self) -> Html {
        self.clone()
    }
}

impl Content for str {
    fn to_html(&self) -> Html {
        Html::text(self)
    }
}

impl Content for String {
    fn to_html(&self) -> Html {
        Html::text(self)
    }
}

impl Content for usize {
    fn to_html(&self) -> Html {
        Html(self.to_string())
    }
}

impl<T: Content> Content for Option<T> {
    fn to_html(&self) -> Html {
        self.as_ref().map(T::to_html).unwrap_or_default()
    }
}

impl<T: Content + ?Sized> Content for &T {
    fn to_html(&self) -> Html {
        T::to_html(self)
    }
}
