//! Chooses the proxy for a URL from the environment, as curl does.
//!
//! Left to itself, ureq takes the first variable that is set, for any scheme, and has its own
//! reading of `no_proxy`.

use std::net::IpAddr;

use ureq::{Proxy, ProxyProtocol};

use crate::source::url::Url;

/// Looks up an environment variable.
pub type Environment<'a> = &'a dyn Fn(&str) -> Option<String>;

/// Returns `None` if `url` is reached directly. The error names the variable at fault but not its
/// value, which may hold a password.
pub fn choose(url: &Url, environment: Environment<'_>) -> Result<Option<Proxy>, String> {
    if let Some(exemptions) = first_set(&["no_proxy", "NO_PROXY"], environment)
        && is_exempt(url.host(), &exemptions.value)
    {
        return Ok(None);
    }
    let names = if url.secure {
        ["https_proxy", "HTTPS_PROXY", "all_proxy", "ALL_PROXY"]
    } else {
        ["http_proxy", "HTTP_PROXY", "all_proxy", "ALL_PROXY"]
    };
    let Some(Variable { name, value }) = first_set(&names, environment) else {
        return Ok(None);
    };
    let Ok(proxy) = Proxy::new(&value) else {
        return Err(format!("the variable {name} is not the URL of a proxy"));
    };
    match proxy.protocol() {
        ProxyProtocol::Http | ProxyProtocol::Https => Ok(Some(proxy)),
        // Given any other, ureq panics.
        _ => Err(format!(
            "the variable {name} must name an HTTP or HTTPS proxy, not SOCKS"
        )),
    }
}

struct Variable {
    name: &'static str,
    value: String,
}

/// The first of these variables that is set and not empty.
fn first_set(names: &[&'static str], environment: Environment<'_>) -> Option<Variable> {
    names.iter().find_map(|&name| {
        let value = environment(name)?;
        (!value.is_empty()).then_some(Variable { name, value })
    })
}

/// Whether `list`, the value of `no_proxy`, covers `host`. Names are never resolved to addresses.
fn is_exempt(host: &str, list: &str) -> bool {
    if list.trim() == "*" {
        return true;
    }
    let mut entries = list.split([',', ' ', '\t']);
    match host.trim_matches(['[', ']']).parse() {
        Ok(address) => entries.any(|entry| is_in_network(address, entry)),
        Err(_) => entries.any(|entry| is_in_domain(host, entry)),
    }
}

/// Whether `host` is `domain` or one of its subdomains. A dot at either end of `domain` makes no
/// difference.
fn is_in_domain(host: &str, domain: &str) -> bool {
    let host = host.strip_suffix('.').unwrap_or(host).to_ascii_lowercase();
    let domain = domain.strip_suffix('.').unwrap_or(domain);
    let domain = domain.strip_prefix('.').unwrap_or(domain);
    let domain = domain.to_ascii_lowercase();
    !domain.is_empty() && (host == domain || host.ends_with(&format!(".{domain}")))
}

/// Whether `address` is in `network`, which is one address, or a range such as `10.0.0.0/8`.
fn is_in_network(address: IpAddr, network: &str) -> bool {
    let Some((base, prefix_length)) = network.split_once('/') else {
        return network.parse() == Ok(address);
    };
    // XOR leaves zeros where two addresses agree. 10.0.0.0 and 10.64.0.1 give 0.64.0.1, so they
    // share 9 leading bits.
    let shared_bits = match (address, base.parse()) {
        (IpAddr::V4(address), Ok(IpAddr::V4(base))) => {
            (address.to_bits() ^ base.to_bits()).leading_zeros()
        }
        (IpAddr::V6(address), Ok(IpAddr::V6(base))) => {
            (address.to_bits() ^ base.to_bits()).leading_zeros()
        }
        _ => return false,
    };
    prefix_length
        .parse()
        .is_ok_and(|needed| shared_bits >= needed)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The host of the proxy that is chosen. Nothing is contacted.
    fn chosen(url: &str, variables: &[(&str, &str)]) -> Result<Option<String>, String> {
        let environment = |name: &str| {
            variables
                .iter()
                .find(|(key, _)| *key == name)
                .map(|(_, value)| (*value).into())
        };
        let proxy = choose(&Url::parse(url).unwrap(), &environment)?;
        Ok(proxy.map(|proxy| proxy.host().to_owned()))
    }

    fn is_direct(address: &str, list: &str) -> bool {
        let variables = [("http_proxy", "proxy.test"), ("no_proxy", list)];
        chosen(&format!("http://me:word@{address}/a"), &variables)
            .unwrap()
            .is_none()
    }

    #[test]
    fn a_name_covers_itself_and_its_subdomains() {
        for list in [
            "example.com",
            ".example.com",
            "EXAMPLE.com.",
            "a.test , example.com ",
            ",,a.test\texample.com",
        ] {
            for host in [
                "example.com",
                "example.com:8080",
                "a.b.Example.COM",
                "example.com.",
            ] {
                assert!(is_direct(host, list), "{host} in {list}");
            }
            for host in ["anexample.com", "example.com.test", "com"] {
                assert!(!is_direct(host, list), "{host} in {list}");
            }
        }
    }

    #[test]
    fn a_star_is_a_wildcard_only_when_it_stands_alone() {
        assert!(is_direct("example.com", "*"));
        assert!(is_direct("[::1]", "*"));
        for list in [
            "*.example.com",
            "www.*",
            "a.test,*",
            "www.",
            ".",
            ",",
            "www.example.com:80",
        ] {
            assert!(!is_direct("www.example.com:80", list), "{list}");
        }
    }

    #[test]
    fn an_address_is_compared_by_its_bits() {
        for (host, covering, other) in [
            ("192.0.2.130", "192.0.2.130", "192.0.2.13"),
            ("192.0.2.130:81", "192.0.2.128/25", "192.0.2.0/25"),
            ("192.0.2.130", "192.0.2.130/32", "192.0.2.130/33"),
            ("192.0.2.130", "0.0.0.0/0", "::/0"),
            ("192.0.2.130", "192.0.2.7/24", "2.130"),
            ("[::1]:81", "0:0:0:0:0:0:0:1", "::2"),
            ("[2001:db8:8000::1]", "2001:DB8:8000::/33", "2001:db8::/33"),
            ("[::1]", "::1/128", "::1/x"),
        ] {
            assert!(is_direct(host, covering), "{host} in {covering}");
            assert!(!is_direct(host, other), "{host} in {other}");
        }
        assert!(!is_direct("localhost", "127.0.0.1"));
    }

    #[test]
    fn the_lower_case_variable_wins_unless_it_is_empty() {
        for (lower, upper, is_direct) in [
            ("example.com", "", true),
            ("", "example.com", true),
            ("example.com", "a.test", true),
            ("a.test", "example.com", false),
        ] {
            let variables = [
                ("all_proxy", "proxy.test"),
                ("no_proxy", lower),
                ("NO_PROXY", upper),
            ];
            assert_eq!(
                chosen("https://example.com", &variables).unwrap().is_none(),
                is_direct,
                "{variables:?}"
            );
        }
        let variables = [
            ("https_proxy", ""),
            ("HTTPS_PROXY", "secure.test"),
            ("all_proxy", "any.test"),
        ];
        assert_eq!(
            chosen("https://example.com", &variables),
            Ok(Some("secure.test".into()))
        );
        assert_eq!(
            chosen("http://example.com", &variables),
            Ok(Some("any.test".into()))
        );
    }

    #[test]
    fn a_bad_proxy_is_an_error_that_names_the_variable_alone() {
        let bad = ("http_proxy", "http://me:two words@proxy.test");
        assert_eq!(
            chosen("http://example.com", &[bad]).unwrap_err(),
            "the variable http_proxy is not the URL of a proxy"
        );
        assert_eq!(
            chosen("http://example.com", &[bad, ("no_proxy", "example.com")]),
            Ok(None)
        );
    }
}
