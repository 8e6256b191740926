//! Serves the page, which is built into the program. It prices nothing: the browser does.

use crate::models::WEB;
use axum::Router;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::{StatusCode, Uri, header};
use axum::response::{IntoResponse, Response};
use axum::routing::get;

const POLICY: &str = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data: blob:";

/// The page loads this model first.
const DEFAULT_MODEL: &str = "pkg/models/market.bin";

/// The page's routes, with `model` as the one that it opens with.
pub fn router(model: Bytes) -> Router {
    Router::new().fallback(get(file)).with_state(model)
}

async fn file(State(model): State<Bytes>, uri: Uri) -> Response {
    let path = match uri.path().trim_start_matches('/') {
        "" => "index.html",
        path => path,
    };
    let Some(file) = WEB.get_file(path) else {
        return (StatusCode::NOT_FOUND, "not found\n").into_response();
    };
    let body = if path == DEFAULT_MODEL { model } else { Bytes::from_static(file.contents()) };
    let headers = [
        (header::CONTENT_TYPE, media_type(path)),
        (header::CONTENT_SECURITY_POLICY, POLICY),
        (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
        (header::CACHE_CONTROL, "no-cache"),
    ];
    (headers, body).into_response()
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
