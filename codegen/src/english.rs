//! The singulars of English nouns, for naming the items of an array after it.
//!
//! The tables list words in lower case. `ties` stands for that word alone, also at the end of a
//! compound name such as `bowTies`. `-ies` stands for every word with that ending. Of the entries
//! that fit a name, the longest decides.

/// One way to make a singular: `indices` loses `ices` and gains `ex`.
struct Rule {
    remove: &'static str,
    add: &'static str,
    /// The entries that the rule applies to, with spaces between them.
    plurals: &'static str,
}

const fn rule(remove: &'static str, add: &'static str, plurals: &'static str) -> Rule {
    Rule {
        remove,
        add,
        plurals,
    }
}

#[rustfmt::skip]
const RULES: &[Rule] = &[
    rule("s", "", "-s objs projs dtos isos ngos slos exes"),
    // Singulars in -u and -i.
    rule("s", "", "-menus -cpus -gpus -eaus tpus mtus pdus skus gurus emus haikus"),
    rule("s", "", "apis uris kpis clis guis uis abis amis pois rois dois"),
    rule("s", "", "-emojis -wikis taxis skis kiwis alibis safaris"),
    // Singulars in -y and -ie.
    rule("ies", "y", "-ies"),
    rule("s", "",
        "ties pies lies dies neckties bowties magpies -movies -ookies -zombies -calories selfies brownies \
         goalies hoodies smoothies freebies newbies genies prairies aunties birdies veggies beanies indies \
         sorties pixies hippies foodies collies"),
    // Singulars in -o and -oe.
    rule("es", "", "-oes"),
    rule("s", "", "-shoes toes tiptoes foes canoes oboes aloes floes hoes roes woes throes"),
    // Singulars that end in a hiss, and those with a silent -e after it.
    rule("es", "", "-ches -shes -sses -xes -zzes -tzes -uses"),
    rule("es", "", "-iases -canvases -atlases -lenses gases irises oses"),
    rule("zes", "", "-quizzes"),
    rule("ses", "", "busses gasses"),
    rule("s", "",
        "-caches aches headaches toothaches backaches -staches niches quiches cliches -fiches tranches \
         avalanches psyches brioches creches posses mousses impasses crevasses pickaxes"),
    rule("s", "", "-ouses -auses -fuses uses abuses excuses muses ruses reuses misuses overuses recluses hypotenuses"),
    // Singulars in -f and -fe.
    rule("ves", "f", "leaves sheaves -loaves -shelves selves elves halves calves -wolves"),
    rule("ves", "f", "thieves scarves dwarves wharves hooves"),
    rule("ves", "fe", "-knives -wives lives"),
    // Latin and Greek.
    rule("ices", "ex", "-indices -vertices vortices cortices apices codices simplices"),
    rule("ices", "ix", "-matrices -appendices helices radices"),
    rule("es", "is", "-yses -theses -gnoses -crises axes oases synopses emphases neuroses"),
    rule("a", "on", "-criteria -phenomena -hedra automata"),
    rule("a", "um", "addenda bacteria curricula errata extrema maxima memoranda millennia"),
    rule("a", "um", "minima optima quanta spectra strata"),
    rule("i", "us", "alumni cacti foci fungi loci nuclei radii stimuli syllabi termini"),
    rule("e", "", "antennae formulae larvae nebulae vertebrae"),
    rule("ta", "", "schemata lemmata"),
    rule("ora", "us", "corpora"),
    rule("era", "us", "genera"),
    // Old English.
    rule("ren", "", "-children"),
    rule("ople", "rson", "-people"),
    rule("en", "an", "men -women -smen chairmen firemen policemen gentlemen"),
    rule("en", "", "oxen"),
    rule("eet", "oot", "feet"),
    rule("eeth", "ooth", "teeth"),
    rule("eese", "oose", "geese"),
    rule("ice", "ouse", "mice lice"),
];

/// What looks like a plural, and has no singular that differs from it.
const NOT_PLURAL: &[&str] = &[
    "-ss -us -is -js -series -species -news -alias -chaos -canvas atlas bias gas lens cosmos ethos kudos pancreas",
    "analytics physics mathematics economics politics ethics logistics diabetes headquarters christmas",
    "always sometimes perhaps whereas yes has was does abs pos sys",
    // Products and systems.
    "-postgres -kubernetes k8s k3s jenkins kerberos nats devops saas paas iaas faas",
    "os ios ipados macos tvos watchos visionos chromeos centos coreos nixos",
    "aws aks ebs ecs efs eks gcs kms rds ses sns sqs sts cms lms vcs nas hdfs lfs nfs vfs zfs rootfs tmpfs",
    // Protocols and units.
    "-https ftps imaps ldaps smtps rtmps tls dtls mtls dns ddns mdns rdns cors hsts hls jwks pkcs aes xmlns",
    "gps sms mms qos tos ddos bps kbps mbps gbps fps iops qps rps tps",
];

/// The singular of a name whose last word is a plural. The name may be in any case but all
/// capitals.
pub fn singular(name: &str) -> Option<String> {
    if name.len() < 3 || !name.ends_with(|last: char| last.is_ascii_lowercase()) {
        return None;
    }
    let fits = RULES
        .iter()
        .filter_map(|rule| Some((longest_fit(name, rule.plurals)?, rule)));
    let (length, rule) = fits.max_by_key(|&(length, _)| length)?;
    let is_exception = NOT_PLURAL
        .iter()
        .any(|entries| longest_fit(name, entries) >= Some(length));
    if is_exception {
        return None;
    }
    // An ending with a capital in it, as in `toEs`, is no ending of one word.
    let stem = name.strip_suffix(rule.remove)?;
    Some(format!("{stem}{}", rule.add))
}

/// The length of the longest of `entries` that `name` ends in.
fn longest_fit(name: &str, entries: &str) -> Option<usize> {
    entries
        .split(' ')
        .filter_map(|entry| fit(name, entry))
        .max()
}

/// The length of `entry`, if `name` ends in it.
fn fit(name: &str, entry: &str) -> Option<usize> {
    let letters = entry.trim_start_matches('-');
    let start = name.len().checked_sub(letters.len())?;
    let (before, end) = name.split_at_checked(start)?;
    let starts_word = end.starts_with(char::is_uppercase) || !before.ends_with(char::is_alphabetic);
    let may_start_here = starts_word || entry.starts_with('-');
    (may_start_here && end.eq_ignore_ascii_case(letters)).then_some(letters.len())
}

#[cfg(test)]
mod tests {
    use heck::ToUpperCamelCase;

    use super::singular;

    /// A word alone, and as the last word of a name in each case.
    fn uses(word: &str) -> [String; 4] {
        let capitalized = word.to_upper_camel_case();
        [
            word.to_owned(),
            format!("old_{word}"),
            format!("old{capitalized}"),
            capitalized,
        ]
    }

    #[test]
    fn a_plural_has_its_singular_alone_and_as_a_last_word() {
        let pairs = "indices:index indexes:index matrices:matrix vertices:vertex prices:price devices:device \
            buses:bus statuses:status viruses:virus bonuses:bonus houses:house clauses:clause uses:use fuses:fuse \
            aliases:alias canvases:canvas lenses:lens licenses:license releases:release databases:database bases:base \
            analyses:analysis crises:crisis hypotheses:hypothesis diagnoses:diagnosis axes:axis taxes:tax boxes:box \
            ties:tie pies:pie cities:city copies:copy replies:reply movies:movie cookies:cookie entries:entry \
            leaves:leaf knives:knife lives:life olives:olive shelves:shelf archives:archive valves:valve \
            heroes:hero echoes:echo potatoes:potato shoes:shoe toes:toe photos:photo scenarios:scenario \
            caches:cache beaches:beach branches:branch niches:niche hashes:hash classes:class quizzes:quiz sizes:size \
            criteria:criterion radii:radius schemas:schema children:child people:person women:woman feet:foot \
            menus:menu cpus:cpu apis:api ids:id ips:ip apps:app colors:color metrics:metric cafés:café";
        for (plural, expected) in pairs.split(' ').filter_map(|pair| pair.split_once(':')) {
            assert_eq!(
                uses(plural).map(|name| singular(&name)),
                uses(expected).map(Some)
            );
        }
    }

    #[test]
    fn a_word_that_is_no_plural_has_no_singular() {
        let words = "aws tls dns cors postgres kubernetes https ios gps canvas os status alias axis address series \
            timeseries news redis nodejs k8s data specimen slice é 名前";
        for name in words.split(' ').flat_map(uses) {
            assert_eq!(singular(&name), None, "{name}");
        }
    }

    #[test]
    fn an_entry_for_a_word_leaves_longer_words_alone() {
        for (plural, expected) in [
            ("draws", "draw"),
            ("decors", "decor"),
            ("radios", "radio"),
            ("userIDs", "userID"),
        ] {
            assert_eq!(singular(plural).as_deref(), Some(expected));
        }
    }
}
