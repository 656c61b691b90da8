//! Seeded random patterns, on which automata, the backtracker and the translation must agree.

use json_shadow_codegen::pattern::{Dialect, Pattern};

/// The pieces that random patterns of one dialect are made of.
struct Grammar {
    dialect: Dialect,
    atoms: &'static [&'static str],
    group_openings: &'static [&'static str],
    /// What may follow a quantifier.
    quantifier_modes: &'static [&'static str],
}

const JAVASCRIPT: Grammar = Grammar {
    dialect: Dialect::JavaScript,
    atoms: &[
        "a", "b", "é", ".", "[ab]", "[^a]", "", r"\n", "^", "$", r"\b", r"\B", r"\1",
    ],
    group_openings: &["(", "(", "(?=", "(?!", "(?<=", "(?<!"],
    quantifier_modes: &["", "", "?"],
};

const RUBY: Grammar = Grammar {
    dialect: Dialect::Ruby,
    atoms: &[
        "a", "b", "é", ".", "[ab]", "[^a]", "", r"\n", "^", "$", r"\A", r"\z", r"\Z", r"\R",
    ],
    group_openings: &["(", "(?>", "(?=", "(?!", "(?i:"],
    quantifier_modes: &["", "", "?", "+"],
};

const QUANTIFIERS: &[&str] = &["*", "+", "?", "{2}", "{0,2}", "{2,}", "{1,3}"];

const TEXT_CHARACTERS: &[&str] = &["a", "a", "b", "b", "é", "É", "\n", "\r"];

/// A linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        const MULTIPLIER: u64 = 6_364_136_223_846_793_005;
        self.0 = self.0.wrapping_mul(MULTIPLIER).wrapping_add(1);
        // The low bits repeat too soon to be used.
        (self.0 >> 33) as usize % bound
    }

    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        choices[self.below(choices.len())]
    }

    fn pattern(&mut self, grammar: &Grammar, depth: usize) -> String {
        if depth == 0 {
            return self.pick(grammar.atoms).to_owned();
        }
        let inner = self.pattern(grammar, depth - 1);
        match self.below(10) {
            0 => inner,
            1..=4 => inner + &self.pattern(grammar, depth - 1),
            5 | 6 => format!("(?:{inner}|{})", self.pattern(grammar, depth - 1)),
            7 | 8 => {
                let quantifier = self.pick(QUANTIFIERS);
                let mode = self.pick(grammar.quantifier_modes);
                format!("(?:{inner}){quantifier}{mode}")
            }
            _ => format!("{}{inner})", self.pick(grammar.group_openings)),
        }
    }

    fn text(&mut self) -> String {
        let length = self.below(7);
        (0..length).map(|_| self.pick(TEXT_CHARACTERS)).collect()
    }
}

/// The other forms of `pattern`: its plain backtracking program, and its translation if it has one.
fn twins(pattern: &Pattern) -> Vec<Pattern> {
    let mut twins = vec![Pattern::backtracking(pattern.source(), pattern.dialect()).unwrap()];
    if let Some(translation) = pattern.to_ecma() {
        twins.push(Pattern::new(&translation, Dialect::JavaScript).unwrap());
    }
    twins
}

fn assert_agreement(grammar: &Grammar) {
    let mut random = Random(7);
    let mut automata = 0;
    let mut matches = 0;
    for _ in 0..1000 {
        let pattern = Pattern::new(&random.pattern(grammar, 4), grammar.dialect).unwrap();
        let twins = twins(&pattern);
        automata += usize::from(!pattern.backtracks());
        for _ in 0..20 {
            let text = random.text();
            let verdict = pattern.is_match(&text).unwrap();
            matches += usize::from(verdict);
            for twin in &twins {
                assert_eq!(
                    twin.is_match(&text),
                    Ok(verdict),
                    "{pattern:?} {twin:?} {text:?}"
                );
            }
        }
    }
    // Agreement says little unless automata and both verdicts are common.
    assert!(automata > 400, "{automata} automata");
    assert!(4000 < matches && matches < 16_000, "{matches} matches");
}

#[test]
fn all_forms_of_a_javascript_pattern_agree() {
    assert_agreement(&JAVASCRIPT);
}

#[test]
fn all_forms_of_a_ruby_pattern_agree() {
    assert_agreement(&RUBY);
}
