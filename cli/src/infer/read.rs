//! Adds a sample to a summary, in one pass and with no tree in between.

use json_shadow_runtime::Error;
use json_shadow_runtime::private::{At, Count, Decoded, Input, MAX_DEPTH, Reader, Step};

use super::summary::{Arrays, Numbers, Objects, Scalars, Summary};

pub fn add_sample(sample: &Decoded<'_>, summary: &mut Summary) -> Result<(), Error> {
    sample.read(MAX_DEPTH, |reader, at| {
        Ok((value(reader, at, summary)?, ()))
    })
}

fn value<I: Input>(reader: &mut Reader<I>, at: At, summary: &mut Summary) -> Step {
    match reader.peek(at) {
        b'[' => array(reader, at, summary.arrays.get_or_insert_default()),
        b'{' => object(reader, at, summary.objects.get_or_insert_default()),
        _ => {
            let (end, scalar) = scalar(reader, at)?;
            summary.scalars.merge(scalar);
            Ok(end)
        }
    }
}

/// Reads a scalar, and returns its end and its kind.
fn scalar<I: Input>(reader: &mut Reader<I>, at: At) -> Step<(At, Scalars)> {
    let first_byte = reader.peek(at);
    let end = reader.value(at)?;
    let mut scalar = Scalars::default();
    match first_byte {
        b'"' => scalar.string = true,
        b't' | b'f' => scalar.boolean = true,
        b'n' => scalar.null = true,
        _ => scalar.numbers = Some(Numbers::of(reader.written(at..end))),
    }
    Ok((end, scalar))
}

fn array<I: Input>(reader: &mut Reader<I>, at: At, arrays: &mut Arrays) -> Step {
    // The kind of each item is kept for as long as the array may be a tuple, which is short and holds only scalars.
    let mut positions = Some(Vec::new());
    let end = reader.array(at, Count::ANY, |reader, at| {
        let is_scalar = !matches!(reader.peek(at), b'[' | b'{');
        match &mut positions {
            Some(positions) if is_scalar && positions.len() < Arrays::LONGEST_TUPLE => {
                let (end, scalar) = scalar(reader, at)?;
                positions.push(scalar);
                arrays.items.scalars.merge(scalar);
                Ok(end)
            }
            _ => {
                positions = None;
                value(reader, at, &mut arrays.items)
            }
        }
    })?;
    arrays.add(positions);
    Ok(end)
}

fn object<I: Input>(reader: &mut Reader<I>, at: At, objects: &mut Objects) -> Step {
    let mut members = reader.members(at, ())?;
    let mut previous = objects.open();
    while let Some((_, key)) = members.any_key(reader)? {
        let summary = objects.add_member(key, &mut previous);
        members.check(reader, |reader, at| value(reader, at, summary))?;
    }
    Ok(members.leave(reader))
}
