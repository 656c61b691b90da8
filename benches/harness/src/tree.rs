//! JSON that keeps the order of its keys and the text of its numbers, so that only its layout
//! changes.

use jiter::{Jiter, JiterResult, Peek};

#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// A number, a boolean or null, as written.
    Bare(String),
    String(String),
    Array(Vec<Tree>),
    Object(Vec<(String, Tree)>),
}

impl Tree {
    pub fn parse(json: &[u8]) -> anyhow::Result<Self> {
        // jiter leaves the nesting limit to its caller, so serde_json has the first look.
        serde_json::from_slice::<serde_json::Value>(json)?;
        let mut jiter = Jiter::new(json);
        let peek = jiter.peek()?;
        Ok(Self::read(&mut jiter, peek)?)
    }

    fn read(jiter: &mut Jiter<'_>, peek: Peek) -> JiterResult<Self> {
        match peek {
            Peek::String => Ok(Self::String(jiter.known_str()?.to_owned())),
            Peek::Array => Self::read_array(jiter),
            Peek::Object => Self::read_object(jiter),
            _ => {
                let start = jiter.current_index();
                jiter.known_skip(peek)?;
                Ok(Self::bare(String::from_utf8_lossy(
                    jiter.slice_to_current(start),
                )))
            }
        }
    }

    fn read_array(jiter: &mut Jiter<'_>) -> JiterResult<Self> {
        let mut items = Vec::new();
        let mut next = jiter.known_array()?;
        while let Some(peek) = next {
            items.push(Self::read(jiter, peek)?);
            next = jiter.array_step()?;
        }
        Ok(Self::Array(items))
    }

    fn read_object(jiter: &mut Jiter<'_>) -> JiterResult<Self> {
        let mut members = Vec::new();
        let mut next = jiter.known_object()?.map(str::to_owned);
        while let Some(key) = next {
            let peek = jiter.peek()?;
            members.push((key, Self::read(jiter, peek)?));
            next = jiter.next_key()?.map(str::to_owned);
        }
        Ok(Self::Object(members))
    }

    pub fn bare(value: impl ToString) -> Self {
        Self::Bare(value.to_string())
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(members) = self else {
            return None;
        };
        let (_, value) = members.iter().find(|(name, _)| name == key)?;
        Some(value)
    }

    pub fn as_str(&self) -> Option<&str> {
        match self {
            Self::String(text) => Some(text),
            _ => None,
        }
    }

    /// What this schema refers to in `root`, if it has a local `$ref`.
    pub fn target<'r>(&self, root: &'r Self) -> Option<&'r Self> {
        let reference = self.get("$ref")?.as_str()?;
        reference.split('/').skip(1).try_fold(root, Self::get)
    }

    /// Calls `visit` on the members of each object, outermost first.
    pub fn each_object(&mut self, visit: &mut impl FnMut(&mut [(String, Self)])) {
        if let Self::Object(members) = self {
            visit(members);
        }
        for child in self.children() {
            child.each_object(visit);
        }
    }

    pub fn last_number(&mut self) -> Option<&mut Self> {
        match self {
            Self::Bare(text) if text.ends_with(|last: char| last.is_ascii_digit()) => Some(self),
            _ => self
                .children()
                .into_iter()
                .rev()
                .find_map(Self::last_number),
        }
    }

    fn children(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Array(items) => items.iter_mut().collect(),
            Self::Object(members) => members.iter_mut().map(|(_, value)| value).collect(),
            Self::Bare(_) | Self::String(_) => Vec::new(),
        }
    }
}
