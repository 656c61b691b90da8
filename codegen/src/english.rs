//! What names need of English grammar.
//!
//! The tables list words in lower case. `ties` stands for that word alone, also at the end of a compound name such as
//! `bowTies`. `-ies` stands for every word with that ending. Of the entries that fit a name, the longest decides.

/// One way to make a singular: `indices` loses `ices` and gains `ex`.
struct Rule {
    remove: &'static str,
    add: &'static str,
    plurals: &'static str,
}

const RULES: &[Rule] = &[
    Rule {
        remove: "s",
        add: "",
        plurals: "-s objs projs dtos isos ngos slos exes",
    },
    // Singulars in -u and -i.
    Rule {
        remove: "s",
        add: "",
        plurals: "-menus -cpus -gpus -eaus tpus mtus pdus skus gurus emus haikus",
    },
    Rule {
        remove: "s",
        add: "",
        plurals: "apis uris kpis clis guis uis abis amis pois rois dois",
    },
    Rule {
        remove: "s",
        add: "",
        plurals: "-emojis -wikis taxis skis kiwis alibis safaris",
    },
    // Singulars in -y and -ie.
    Rule {
        remove: "ies",
        add: "y",
        plurals: "-ies",
    },
    Rule {
        remove: "s",
        add: "",
        plurals: "ties pies lies dies neckties bowties magpies -movies -ookies -zombies -calories selfies brownies \
                  goalies hoodies smoothies freebies newbies genies prairies aunties birdies veggies beanies indies \
                  sorties pixies hippies foodies collies",
    },
    // Singulars in -o and -oe.
    Rule {
        remove: "es",
        add: "",
        plurals: "-oes",
    },
    Rule {
        remove: "s",
        add: "",
        plurals: "-shoes toes tiptoes foes canoes oboes aloes floes hoes roes woes throes",
    },
    // Singulars that end in a hiss, and those with a silent -e after it.
    Rule {
        remove: "es",
        add: "",
        plurals: "-ches -shes -sses -xes -zzes -tzes -uses",
    },
    Rule {
        remove: "es",
        add: "",
        plurals: "-iases -canvases -atlases -lenses gases irises oses",
    },
    Rule {
        remove: "zes",
        add: "",
        plurals: "-quizzes",
    },
    Rule {
        remove: "ses",
        add: "",
        plurals: "busses gasses",
    },
    Rule {
        remove: "s",
        add: "",
        plurals: "-caches aches headaches toothaches backaches -staches niches quiches cliches -fiches tranches \
                  avalanches psyches brioches creches posses mousses impasses crevasses pickaxes",
    },
    Rule {
        remove: "s",
        add: "",
        plurals: "-ouses -auses -fuses uses abuses excuses muses ruses reuses misuses overuses recluses hypotenuses",
    },
    // Singulars in -f and -fe.
    Rule {
        remove: "ves",
        add: "f",
        plurals: "leaves sheaves -loaves -shelves selves elves halves calves -wolves",
    },
    Rule {
        remove: "ves",
        add: "f",
        plurals: "thieves scarves dwarves wharves hooves",
    },
    Rule {
        remove: "ves",
        add: "fe",
        plurals: "-knives -wives lives",
    },
    // Latin and Greek.
    Rule {
        remove: "ices",
        add: "ex",
        plurals: "-indices -vertices vortices cortices apices codices simplices",
    },
    Rule {
        remove: "ices",
        add: "ix",
        plurals: "-matrices -appendices helices radices",
    },
    Rule {
        remove: "es",
        add: "is",
        plurals: "-yses -theses -gnoses -crises axes oases synopses emphases neuroses",
    },
    Rule {
        remove: "a",
        add: "on",
        plurals: "-criteria -phenomena -hedra automata",
    },
    Rule {
        remove: "a",
        add: "um",
        plurals: "addenda bacteria curricula errata extrema maxima memoranda millennia",
    },
    Rule {
        remove: "a",
        add: "um",
        plurals: "minima optima quanta spectra strata",
    },
    Rule {
        remove: "i",
        add: "us",
        plurals: "alumni cacti foci fungi loci nuclei radii stimuli syllabi termini",
    },
    Rule {
        remove: "e",
        add: "",
        plurals: "antennae formulae larvae nebulae vertebrae",
    },
    Rule {
        remove: "ta",
        add: "",
        plurals: "schemata lemmata",
    },
    Rule {
        remove: "ora",
        add: "us",
        plurals: "corpora",
    },
    Rule {
        remove: "era",
        add: "us",
        plurals: "genera",
    },
    // Old English.
    Rule {
        remove: "ren",
        add: "",
        plurals: "-children",
    },
    Rule {
        remove: "ople",
        add: "rson",
        plurals: "-people",
    },
    Rule {
        remove: "en",
        add: "an",
        plurals: "men -women -smen chairmen firemen policemen gentlemen",
    },
    Rule {
        remove: "en",
        add: "",
        plurals: "oxen",
    },
    Rule {
        remove: "eet",
        add: "oot",
        plurals: "feet",
    },
    Rule {
        remove: "eeth",
        add: "ooth",
        plurals: "teeth",
    },
    Rule {
        remove: "eese",
        add: "oose",
        plurals: "geese",
    },
    Rule {
        remove: "ice",
        add: "ouse",
        plurals: "mice lice",
    },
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

/// The singular of a name whose last word is a plural. The name may be in any case but all capitals.
pub fn singular(name: &str) -> Option<String> {
    if name.len() < 3 || !name.ends_with(|last: char| last.is_ascii_lowercase()) {
        return None;
    }
    let fits = RULES
        .iter()
        .filter_map(|rule| Some((longest_fit(name, rule.plurals)?, rule)));
    let (length, rule) = fits.max_by_key(|&(length, _)| length)?;
    if NOT_PLURAL
        .iter()
        .any(|entries| longest_fit(name, entries) >= Some(length))
    {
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

fn fit(name: &str, entry: &str) -> Option<usize> {
    let letters = entry.trim_start_matches('-');
    let (before, end) = name.split_at_checked(name.len().checked_sub(letters.len())?)?;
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
