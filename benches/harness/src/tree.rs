//! JSON that keeps the order of its keys and the text of its numbers, so that only its layout changes.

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
        // jiter leaves the nesting limit to its caller.
        serde_json::from_slice::<serde_json::Value>(json)?;
        let mut jiter = Jiter::new(json);
        Ok(jiter.peek().and_then(|peek| Self::read(&mut jiter, peek))?)
    }

    fn read(jiter: &mut Jiter<'_>, peek: Peek) -> JiterResult<Self> {
        Ok(match peek {
            Peek::String => Self::String(jiter.known_str()?.to_owned()),
            Peek::Array => {
                let mut items = Vec::new();
                let mut next = jiter.known_array()?;
                while let Some(peek) = next {
                    items.push(Self::read(jiter, peek)?);
                    next = jiter.array_step()?;
                }
                Self::Array(items)
            }
            Peek::Object => {
                let mut members = Vec::new();
                let mut next = jiter.known_object()?.map(str::to_owned);
                while let Some(key) = next {
                    let peek = jiter.peek()?;
                    members.push((key, Self::read(jiter, peek)?));
                    next = jiter.next_key()?.map(str::to_owned);
                }
                Self::Object(members)
            }
            _ => {
                let start = jiter.current_index();
                jiter.known_skip(peek)?;
                Self::bare(String::from_utf8_lossy(jiter.slice_to_current(start)))
            }
        })
    }

    pub fn bare(value: impl ToString) -> Self {
        Self::Bare(value.to_string())
    }

    pub fn get(&self, key: &str) -> Option<&Self> {
        let Self::Object(members) = self else {
            return None;
        };
        members
            .iter()
            .find(|(name, _)| name == key)
            .map(|(_, value)| value)
    }

    /// Calls `visit` on the members of each object, outermost first.
    pub fn each_object(&mut self, visit: &mut impl FnMut(&mut [(String, Self)])) {
        if let Self::Object(members) = self {
            visit(members);
        }
        self.children().for_each(|child| child.each_object(visit));
    }

    pub fn last_number(&mut self) -> Option<&mut Self> {
        match self {
            Self::Bare(text) if text.ends_with(|last: char| last.is_ascii_digit()) => Some(self),
            _ => self.children().rev().find_map(Self::last_number),
        }
    }

    fn children(&mut self) -> impl DoubleEndedIterator<Item = &mut Self> {
        let (items, members): (&mut [Self], &mut [(String, Self)]) = match self {
            Self::Array(items) => (items, &mut []),
            Self::Object(members) => (&mut [], members),
            Self::Bare(_) | Self::String(_) => (&mut [], &mut []),
        };
        items
            .iter_mut()
            .chain(members.iter_mut().map(|(_, value)| value))
    }
}
