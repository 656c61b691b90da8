//! All that the samples hold at one place, in no language's terms.

use std::{iter, mem};

use indexmap::IndexMap;

/// The values seen at one place. With none at all, it stands for the items of arrays that are always empty.
#[derive(Clone, Default)]
pub struct Summary {
    pub scalars: Scalars,
    pub arrays: Option<Box<Arrays>>,
    pub objects: Option<Box<Objects>>,
    /// Whether arrays or objects stand here that are too deep to describe.
    pub too_deep: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    String,
    Number,
    Boolean,
    Array,
    Object,
    Null,
}

impl Kind {
    /// As JSON calls it, and the languages after it.
    pub fn name(self) -> &'static str {
        match self {
            Self::String => "string",
            Self::Number => "number",
            Self::Boolean => "boolean",
            Self::Array => "array",
            Self::Object => "object",
            Self::Null => "null",
        }
    }
}

impl Summary {
    pub fn is_empty(&self) -> bool {
        !self.too_deep && self.kinds().next().is_none()
    }

    pub fn merge(&mut self, other: Self) {
        self.scalars.merge(other.scalars);
        self.too_deep |= other.too_deep;
        match (&mut self.arrays, other.arrays) {
            (Some(ours), Some(theirs)) => ours.merge(*theirs),
            (ours, theirs) => *ours = ours.take().or(theirs),
        }
        match (&mut self.objects, other.objects) {
            (Some(ours), Some(theirs)) => ours.merge(*theirs),
            (ours, theirs) => *ours = ours.take().or(theirs),
        }
    }

    /// The kinds of value seen, in the order of [`Kind`].
    pub fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        let Scalars {
            null,
            boolean,
            string,
            numbers,
        } = self.scalars;
        let seen = [
            (string, Kind::String),
            (numbers.is_some(), Kind::Number),
            (boolean, Kind::Boolean),
            (self.arrays.is_some(), Kind::Array),
            (self.objects.is_some(), Kind::Object),
            (null, Kind::Null),
        ];
        seen.into_iter()
            .filter_map(|(seen, kind)| seen.then_some(kind))
    }

    /// The kind of all values but null, if they have one in common.
    pub fn kind(&self) -> Option<Kind> {
        let mut kinds = self.kinds().filter(|&kind| kind != Kind::Null);
        kinds.next().filter(|_| kinds.next().is_none())
    }

    /// Forgets what lies under more than `depth` arrays and objects, and tells how many levels are left.
    pub fn cut(&mut self, depth: usize) -> usize {
        let Some(depth) = depth.checked_sub(1) else {
            self.too_deep |= self.arrays.take().is_some() | self.objects.take().is_some();
            return 0;
        };
        let items = self.arrays.iter_mut().map(|arrays| &mut arrays.items);
        let members = self
            .objects
            .iter_mut()
            .flat_map(|objects| objects.entries.values_mut());
        items
            .chain(members.map(|entry| &mut entry.value))
            .map(|value| 1 + value.cut(depth))
            .max()
            .unwrap_or(0)
    }
}

impl From<Scalars> for Summary {
    fn from(scalars: Scalars) -> Self {
        Self {
            scalars,
            ..Self::default()
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Scalars {
    pub null: bool,
    pub boolean: bool,
    pub string: bool,
    pub numbers: Option<Numbers>,
}

impl Scalars {
    pub fn merge(&mut self, other: Self) {
        self.null |= other.null;
        self.boolean |= other.boolean;
        self.string |= other.string;
        self.numbers = self
            .numbers
            .into_iter()
            .chain(other.numbers)
            .reduce(Numbers::join);
    }
}

/// The narrowest Rust type that holds all the numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbers {
    /// Both `i64` and `u64` do.
    Natural,
    Signed,
    Unsigned,
    Real,
}

impl Numbers {
    pub fn of(text: &str) -> Self {
        match (text.parse::<i64>(), text.parse::<u64>()) {
            (Ok(_), Ok(_)) => Self::Natural,
            (Ok(_), Err(_)) => Self::Signed,
            (Err(_), Ok(_)) => Self::Unsigned,
            (Err(_), Err(_)) => Self::Real,
        }
    }

    fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Natural, wider) | (wider, Self::Natural) => wider,
            _ if self == other => self,
            _ => Self::Real,
        }
    }
}

#[derive(Clone, Default)]
pub struct Arrays {
    count: u64,
    pub items: Summary,
    /// What stands at each index, while all the arrays are short, flat and of one length.
    positions: Option<Vec<Scalars>>,
}

impl Arrays {
    pub const LONGEST_TUPLE: usize = 8;

    /// Notes one array, whose items are in `items` already.
    pub fn add(&mut self, positions: Option<Vec<Scalars>>) {
        self.merge(Self {
            count: 1,
            items: Summary::default(),
            positions,
        });
    }

    fn merge(&mut self, other: Self) {
        match (&mut self.positions, other.positions) {
            (ours, theirs) if self.count == 0 => *ours = theirs,
            (Some(ours), Some(theirs)) if ours.len() == theirs.len() => {
                ours.iter_mut()
                    .zip(theirs)
                    .for_each(|(ours, theirs)| ours.merge(theirs));
            }
            (ours, _) => *ours = None,
        }
        self.count += other.count;
        self.items.merge(other.items);
    }

    /// What stands at each index, if the length is no accident: the kinds differ by index, or the arrays are many
    /// and hold numbers, as points do.
    pub fn tuple(&self) -> Option<&[Scalars]> {
        let positions = self
            .positions
            .as_deref()
            .filter(|positions| positions.len() > 1)?;
        let is_deliberate = match self.items.kind() {
            Some(kind) => kind == Kind::Number && self.count >= 20,
            None => {
                self.count > 1
                    && positions
                        .iter()
                        .all(|&scalars| Summary::from(scalars).kind().is_some())
            }
        };
        is_deliberate.then_some(positions)
    }
}

#[derive(Clone, Default)]
pub struct Objects {
    pub count: u64,
    /// Whether a key stands twice in one object.
    pub repeats: bool,
    entries: IndexMap<String, Entry>,
}

#[derive(Clone, Default)]
pub struct Entry {
    /// How many objects have the key.
    pub count: u64,
    pub value: Summary,
    /// The last object that had it, counting from 1.
    last_object: u64,
    /// Entries form chains, so that a key which turns up late still takes its place after its neighbour.
    next: Option<usize>,
    starts_chain: bool,
}

/// The entry of the previous key of the same object.
pub struct Previous(Option<usize>);

impl Objects {
    /// Starts on another object.
    pub fn open(&mut self) -> Previous {
        self.count += 1;
        Previous(None)
    }

    /// Notes a key of the open object, and returns the place for its value.
    pub fn member(&mut self, key: &str, previous: &mut Previous) -> &mut Summary {
        let index = self.place(key, previous);
        let entry = &mut self.entries[index];
        self.repeats |= entry.last_object == self.count;
        entry.last_object = self.count;
        entry.count += 1;
        &mut entry.value
    }

    pub fn entries(&self) -> impl ExactSizeIterator<Item = (&str, &Entry)> + Clone {
        self.entries
            .iter()
            .map(|(key, entry)| (key.as_str(), entry))
    }

    /// The entries in the order that the samples have them.
    pub fn into_entries(self) -> impl Iterator<Item = (String, Entry)> {
        let starts = (0..self.entries.len()).filter(|&index| self.entries[index].starts_chain);
        let chain =
            |start| iter::successors(Some(start), |&index: &usize| self.entries[index].next);
        let order: Vec<usize> = starts.flat_map(chain).collect();
        let mut entries: Vec<_> = self.entries.into_iter().collect();
        order
            .into_iter()
            .map(move |index| mem::take(&mut entries[index]))
    }

    fn merge(&mut self, other: Self) {
        self.count += other.count;
        self.repeats |= other.repeats;
        let mut previous = Previous(None);
        for (key, entry) in other.into_entries() {
            let index = self.place(&key, &mut previous);
            self.entries[index].count += entry.count;
            self.entries[index].value.merge(entry.value);
        }
    }

    fn place(&mut self, key: &str, Previous(previous): &mut Previous) -> usize {
        let index = self.entries.get_index_of(key).unwrap_or_else(|| {
            let index = self.entries.len();
            let next = previous.and_then(|previous| self.entries[previous].next.replace(index));
            self.entries.insert(
                key.to_owned(),
                Entry {
                    next,
                    starts_chain: previous.is_none(),
                    ..Entry::default()
                },
            );
            index
        });
        *previous.insert(index)
    }
}
