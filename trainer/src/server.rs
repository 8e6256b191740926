//! Serves the page, which is built into the program. It prices nothing: the browser does.

use crate::models::WEB;
use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;
use flate2::{Compression, Crc, write::GzEncoder};
use std::collections::HashMap;
use std::io::{self, Write};
use std::sync::{Arc, LazyLock};

const POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data: blob:";

/// The page loads this model first.
const DEFAULT_MODEL: &str = "pkg/models/market.bin";

/// One file, ready to send.
struct Asset {
    plain: Bytes,
    /// The compressed file, which is made when it is first asked for; `None` if compression fails.
    gzipped: LazyLock<Option<Bytes>, Box<dyn FnOnce() -> Option<Bytes> + Send>>,
    /// The file's tag, which is weak, since it stands for both encodings.
    etag: String,
}

impl Asset {
    fn new(plain: Bytes) -> Self {
        let mut checksum = Crc::new();
        checksum.update(&plain);
        let (etag, source) = (format!("W/\"{:x}-{:08x}\"", plain.len(), checksum.sum()), plain.clone());
        Self { plain, gzipped: LazyLock::new(Box::new(move || gzip(&source).ok())), etag }
    }
}

fn gzip(bytes: &[u8]) -> io::Result<Bytes> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish().map(Bytes::from)
}

/// The page's routes, with `model` as the one that it opens with.
pub fn router(model: Bytes) -> Router {
    let (mut assets, mut folders) = (HashMap::new(), vec![&WEB]);
    while let Some(folder) = folders.pop() {
        folders.extend(folder.dirs());
        for file in folder.files() {
            let path = file.path().to_string_lossy().replace('\\', "/");
            assets.insert(path, Asset::new(Bytes::from_static(file.contents())));
        }
    }
    assets.insert(DEFAULT_MODEL.into(), Asset::new(model));
    Router::new().fallback(get(file)).with_state(Arc::new(assets))
}

async fn file(State(assets): State<Arc<HashMap<String, Asset>>>, uri: Uri, request: HeaderMap) -> Response {
    let path = match uri.path().trim_start_matches('/') {
        "" => "index.html",
        path => path,
    };
    let Some(asset) = assets.get(path) else {
        return (StatusCode::NOT_FOUND, "not found\n").into_response();
    };
    let headers = [
        (header::CONTENT_TYPE, media_type(path)),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
        (header::ETAG, &asset.etag),
        (header::VARY, "accept-encoding"),
    ];
    let listed = |name| {
        request.get_all(name).iter().flat_map(|line| line.to_str().unwrap_or("").split(',')).map(str::trim)
    };
    let is_current =
        |tag: &str| tag == "*" || tag.trim_start_matches("W/") == asset.etag.trim_start_matches("W/");
    if listed(header::IF_NONE_MATCH).any(is_current) {
        return (StatusCode::NOT_MODIFIED, headers).into_response();
    }
    match listed(header::ACCEPT_ENCODING).any(allows_gzip).then(|| asset.gzipped.clone()).flatten() {
        Some(body) => (headers, [(header::CONTENT_ENCODING, "gzip")], body).into_response(),
        None => (headers, asset.plain.clone()).into_response(),
    }
}

/// Whether one item of `Accept-Encoding`, such as `gzip;q=0.8`, allows gzip.
fn allows_gzip(item: &str) -> bool {
    let (coding, quality) = item.split_once(';').unwrap_or((item, "q=1"));
    let quality = quality.trim().trim_start_matches("q=").parse::<f32>();
    coding.trim().eq_ignore_ascii_case("gzip") && quality.is_ok_and(|quality| quality > 0.0)
}

fn media_type(path: &str) -> &'static str {
    match path.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("json") => "application/json",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}
