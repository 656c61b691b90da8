//! The definition being written, and its layout: what fits on a line stays on one.

const WIDTH: usize = 100;

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    String(String),
    /// A number or a boolean.
    Bare(String),
    Array(Vec<Node>),
    Object(Vec<(String, Node)>),
}

impl<T: Into<String>> From<T> for Node {
    fn from(text: T) -> Self {
        Self::String(text.into())
    }
}

impl Node {
    pub fn bare(value: impl ToString) -> Self {
        Self::Bare(value.to_string())
    }

    pub fn object<'a>(members: impl IntoIterator<Item = (&'a str, Self)>) -> Self {
        Self::Object(
            members
                .into_iter()
                .map(|(key, value)| (key.to_owned(), value))
                .collect(),
        )
    }

    /// The number of values in it.
    pub fn size(&self) -> usize {
        1 + self.entries().map(|(_, value)| value.size()).sum::<usize>()
    }

    pub fn to_text(&self) -> String {
        let mut text = String::new();
        self.write(0, 0, &mut text);
        text
    }

    /// Writes it on one line if that takes at most `room` bytes, else an entry to a line.
    fn write(&self, depth: usize, room: usize, text: &mut String) {
        let Some([open, close]) = self.brackets() else {
            return *text += &self.line();
        };
        // Each value takes a byte at least, which spares most of the lines that cannot fit.
        if let Some(line) = (self.size() <= room)
            .then(|| self.line())
            .filter(|line| line.len() <= room)
        {
            return *text += &line;
        }
        text.push(open);
        for (index, (key, value)) in self.entries().enumerate() {
            let start = "  ".repeat(depth + 1) + &label(key);
            *text += if index == 0 { "\n" } else { ",\n" };
            *text += &start;
            value.write(depth + 1, WIDTH.saturating_sub(start.len() + 1), text);
        }
        *text += &format!("\n{}{close}", "  ".repeat(depth));
    }

    fn line(&self) -> String {
        let entries = || {
            self.entries()
                .map(|(key, value)| label(key) + &value.line())
                .collect::<Vec<_>>()
                .join(", ")
        };
        match self {
            Self::String(text) => quoted(text),
            Self::Bare(text) => text.clone(),
            Self::Array(_) => format!("[{}]", entries()),
            Self::Object(_) => format!("{{{}}}", entries()),
        }
    }

    fn brackets(&self) -> Option<[char; 2]> {
        match self {
            Self::String(_) | Self::Bare(_) => None,
            Self::Array(_) => Some(['[', ']']),
            Self::Object(_) => Some(['{', '}']),
        }
    }

    fn entries(&self) -> impl Iterator<Item = (Option<&str>, &Self)> {
        let (items, members): (&[Self], &[(String, Self)]) = match self {
            Self::String(_) | Self::Bare(_) => (&[], &[]),
            Self::Array(items) => (items, &[]),
            Self::Object(members) => (&[], members),
        };
        items.iter().map(|item| (None, item)).chain(
            members
                .iter()
                .map(|(key, value)| (Some(key.as_str()), value)),
        )
    }
}

fn label(key: Option<&str>) -> String {
    key.map_or_else(String::new, |key| quoted(key) + ": ")
}

fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}
