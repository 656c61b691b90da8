//! Search results as serde structs, with strings of type `S`.

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Search<S> {
    pub statuses: Vec<Status<S>>,
    pub search_metadata: SearchMetadata<S>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Status<S> {
    pub metadata: Metadata<S>,
    pub created_at: S,
    pub id: i64,
    pub id_str: S,
    pub text: S,
    pub source: S,
    pub truncated: bool,
    pub in_reply_to_status_id: Option<i64>,
    pub in_reply_to_status_id_str: Option<S>,
    pub in_reply_to_user_id: Option<i64>,
    pub in_reply_to_user_id_str: Option<S>,
    pub in_reply_to_screen_name: Option<S>,
    pub user: User<S>,
    pub geo: (),
    pub coordinates: (),
    pub place: (),
    pub contributors: (),
    pub retweeted_status: Option<Box<Status<S>>>,
    pub retweet_count: i64,
    pub favorite_count: i64,
    pub entities: StatusEntities<S>,
    pub favorited: bool,
    pub retweeted: bool,
    pub possibly_sensitive: Option<bool>,
    pub lang: S,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Metadata<S> {
    pub result_type: S,
    pub iso_language_code: S,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct User<S> {
    pub id: i64,
    pub id_str: S,
    pub name: S,
    pub screen_name: S,
    pub location: S,
    pub description: S,
    pub url: Option<S>,
    pub entities: UserEntities<S>,
    pub protected: bool,
    pub followers_count: i64,
    pub friends_count: i64,
    pub listed_count: i64,
    pub created_at: S,
    pub favourites_count: i64,
    pub utc_offset: Option<i64>,
    pub time_zone: Option<S>,
    pub geo_enabled: bool,
    pub verified: bool,
    pub statuses_count: i64,
    pub lang: S,
    pub contributors_enabled: bool,
    pub is_translator: bool,
    pub is_translation_enabled: bool,
    pub profile_background_color: S,
    pub profile_background_image_url: S,
    pub profile_background_image_url_https: S,
    pub profile_background_tile: bool,
    pub profile_image_url: S,
    pub profile_image_url_https: S,
    pub profile_banner_url: Option<S>,
    pub profile_link_color: S,
    pub profile_sidebar_border_color: S,
    pub profile_sidebar_fill_color: S,
    pub profile_text_color: S,
    pub profile_use_background_image: bool,
    pub default_profile: bool,
    pub default_profile_image: bool,
    pub following: bool,
    pub follow_request_sent: bool,
    pub notifications: bool,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct UserEntities<S> {
    pub url: Option<UrlList<S>>,
    pub description: UrlList<S>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct UrlList<S> {
    pub urls: Vec<Url<S>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Url<S> {
    pub url: S,
    pub expanded_url: S,
    pub display_url: S,
    pub indices: [i64; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct StatusEntities<S> {
    pub hashtags: Vec<Hashtag<S>>,
    pub symbols: Vec<Hashtag<S>>,
    pub urls: Vec<Url<S>>,
    pub user_mentions: Vec<UserMention<S>>,
    pub media: Option<Vec<Media<S>>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hashtag<S> {
    pub text: S,
    pub indices: [i64; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct UserMention<S> {
    pub screen_name: S,
    pub name: S,
    pub id: i64,
    pub id_str: S,
    pub indices: [i64; 2],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Media<S> {
    pub id: i64,
    pub id_str: S,
    pub indices: [i64; 2],
    pub media_url: S,
    pub media_url_https: S,
    pub url: S,
    pub display_url: S,
    pub expanded_url: S,
    pub r#type: S,
    pub sizes: Sizes<S>,
    pub source_status_id: Option<i64>,
    pub source_status_id_str: Option<S>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sizes<S> {
    pub medium: Size<S>,
    pub small: Size<S>,
    pub thumb: Size<S>,
    pub large: Size<S>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Size<S> {
    pub w: i64,
    pub h: i64,
    pub resize: S,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct SearchMetadata<S> {
    pub completed_in: f64,
    pub max_id: i64,
    pub max_id_str: S,
    pub next_results: S,
    pub query: S,
    pub refresh_url: S,
    pub count: i64,
    pub since_id: i64,
    pub since_id_str: S,
}
