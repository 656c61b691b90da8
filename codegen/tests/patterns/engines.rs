//! Seeded random patterns, on which automata, the backtracker and the translation must agree.

use json_shadow_codegen::pattern::{Dialect, Pattern};

struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 >> 33) as usize % bound
    }

    /// One of some choices, which stand between spaces.
    fn pick(&mut self, choices: &'static str) -> &'static str {
        let choices: Vec<_> = choices.split(' ').collect();
        choices[self.below(choices.len())]
    }

    fn pattern(&mut self, dialect: Dialect, depth: usize) -> String {
        let (atoms, groups, modes) = match dialect {
            Dialect::JavaScript => (
                r"a b é . [ab] [^a]  \n ^ $ \b \B \1",
                "( ( (?= (?! (?<= (?<!",
                "  ?",
            ),
            Dialect::Ruby => (
                r"a b é . [ab] [^a]  \n ^ $ \A \z \Z \R",
                "( (?> (?= (?! (?i:",
                "  ? +",
            ),
        };
        if depth == 0 {
            return self.pick(atoms).to_owned();
        }
        let inner = self.pattern(dialect, depth - 1);
        match self.below(10) {
            0 => inner,
            1..=4 => inner + &self.pattern(dialect, depth - 1),
            5 | 6 => format!("(?:{inner}|{})", self.pattern(dialect, depth - 1)),
            7 | 8 => format!(
                "(?:{inner}){}{}",
                self.pick("* + ? {2} {0,2} {2,} {1,3}"),
                self.pick(modes)
            ),
            _ => format!("{}{inner})", self.pick(groups)),
        }
    }

    fn text(&mut self) -> String {
        (0..self.below(7))
            .map(|_| self.pick("a a b b é É \n \r"))
            .collect()
    }
}

fn assert_agreement(dialect: Dialect) {
    let (mut random, mut automata, mut verdicts) = (Random(7), 0, [0; 2]);
    for _ in 0..1000 {
        let source = random.pattern(dialect, 4);
        let pattern = Pattern::new(&source, dialect).unwrap();
        let mut twins = vec![Pattern::backtracking(&source, dialect).unwrap()];
        twins.extend(
            pattern
                .to_ecma()
                .map(|ecma| Pattern::new(&ecma, Dialect::JavaScript).unwrap()),
        );
        automata += usize::from(!pattern.backtracks());
        for text in (0..20).map(|_| random.text()) {
            let verdict = pattern.is_match(&text).unwrap();
            verdicts[usize::from(verdict)] += 1;
            twins.iter().for_each(|twin| {
                assert_eq!(
                    twin.is_match(&text),
                    Ok(verdict),
                    "{source} {twin:?} {text:?}"
                )
            });
        }
    }
    assert!(
        automata > 400 && verdicts.iter().all(|&count| count > 4000),
        "{automata} automata, {verdicts:?}"
    );
}

#[test]
fn all_forms_of_a_javascript_pattern_agree() {
    assert_agreement(Dialect::JavaScript);
}

#[test]
fn all_forms_of_a_ruby_pattern_agree() {
    assert_agreement(Dialect::Ruby);
}
