//! A summary of all the values that the samples hold at one place. It is the same for every language.

mod arrays;
mod objects;

pub use arrays::Arrays;
pub use objects::Objects;

/// The values seen at one place. An empty summary stands for the items of arrays that are always empty.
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
    /// The name of the kind in JSON, which all three languages use too.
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
            (None, theirs) => self.arrays = theirs,
            (Some(_), None) => {}
        }
        match (&mut self.objects, other.objects) {
            (Some(ours), Some(theirs)) => ours.merge(*theirs),
            (None, theirs) => self.objects = theirs,
            (Some(_), None) => {}
        }
    }

    /// The kinds of value seen, in the order of [`Kind`].
    pub fn kinds(&self) -> impl Iterator<Item = Kind> + use<> {
        let seen = [
            (self.scalars.string, Kind::String),
            (self.scalars.numbers.is_some(), Kind::Number),
            (self.scalars.boolean, Kind::Boolean),
            (self.arrays.is_some(), Kind::Array),
            (self.objects.is_some(), Kind::Object),
            (self.scalars.null, Kind::Null),
        ];
        seen.into_iter()
            .filter_map(|(seen, kind)| seen.then_some(kind))
    }

    /// The kind of all values but null, if they have one in common.
    pub fn common_kind(&self) -> Option<Kind> {
        let mut kinds = self.kinds().filter(|&kind| kind != Kind::Null);
        let first = kinds.next()?;
        kinds.next().is_none().then_some(first)
    }

    /// Takes the arrays out of the summary.
    pub fn take_arrays(&mut self) -> Arrays {
        *self.arrays.take().unwrap_or_default()
    }

    /// Takes the objects out of the summary.
    pub fn take_objects(&mut self) -> Objects {
        *self.objects.take().unwrap_or_default()
    }

    /// Forgets the arrays and objects that nest more than `max_levels` deep, and returns how many levels are left.
    pub fn truncate(&mut self, max_levels: usize) -> usize {
        if max_levels == 0 {
            self.too_deep |= self.arrays.is_some() || self.objects.is_some();
            self.arrays = None;
            self.objects = None;
            return 0;
        }
        let mut levels = 0;
        if let Some(arrays) = &mut self.arrays {
            levels = 1 + arrays.items.truncate(max_levels - 1);
        }
        if let Some(objects) = &mut self.objects {
            for value in objects.values_mut() {
                levels = levels.max(1 + value.truncate(max_levels - 1));
            }
        }
        levels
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

/// Which kinds of scalar were seen.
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
        self.numbers = match (self.numbers, other.numbers) {
            (Some(ours), Some(theirs)) => Some(ours.join(theirs)),
            (ours, theirs) => ours.or(theirs),
        };
    }
}

/// The narrowest Rust type that holds all the numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Numbers {
    /// Both `i64` and `u64` hold them.
    Natural,
    /// `i64` holds them.
    Signed,
    /// `u64` holds them.
    Unsigned,
    /// Only a float holds them.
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
