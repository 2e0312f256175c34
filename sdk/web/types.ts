/// <reference lib="esnext.disposable" preserve="true" />
// `ganton/web`: the types of the web's globals, taken from the code that supplies them. They clash with Node's and the DOM's.
import type * as clone from "./parts/clone.ts";
import type * as cryptography from "./parts/crypto.ts";
import type * as events from "./parts/events.ts";
import type * as exception from "./parts/exception.ts";
import type * as http from "./parts/fetch.ts";
import type * as form from "./parts/form.ts";
import type * as headers from "./parts/headers.ts";
import type * as host from "./parts/host.ts";
import type * as timing from "./parts/performance.ts";
import type * as text from "./parts/text.ts";
import type * as url from "./parts/url.ts";

declare global {
  var URL: typeof url.URL;
  interface URL extends url.URL {}
  var URLSearchParams: typeof url.URLSearchParams;
  interface URLSearchParams extends url.URLSearchParams {}
  var TextEncoder: typeof text.TextEncoder;
  interface TextEncoder extends text.TextEncoder {}
  var TextDecoder: typeof text.TextDecoder;
  interface TextDecoder extends text.TextDecoder {}
  var atob: typeof text.atob;
  var btoa: typeof text.btoa;
  var CryptoKey: typeof cryptography.CryptoKey;
  interface CryptoKey extends cryptography.CryptoKey {}
  var crypto: typeof cryptography.crypto;
  type Crypto = cryptography.Crypto;
  type SubtleCrypto = cryptography.SubtleCrypto;
  type CryptoKeyPair = cryptography.CryptoKeyPair;
  type JsonWebKey = cryptography.JsonWebKey;
  type KeyUsage = cryptography.KeyUsage;
  var structuredClone: typeof clone.structuredClone;
  var DOMException: typeof exception.DOMException;
  interface DOMException extends exception.DOMException {}
  var Event: typeof events.Event;
  interface Event extends events.Event {}
  var EventTarget: typeof events.EventTarget;
  interface EventTarget extends events.EventTarget {}
  var AbortController: typeof events.AbortController;
  interface AbortController extends events.AbortController {}
  var AbortSignal: typeof events.AbortSignal;
  interface AbortSignal extends events.AbortSignal {}
  var CustomEvent: typeof events.CustomEvent;
  interface CustomEvent<Detail = unknown> extends events.CustomEvent<Detail> {}
  var performance: typeof timing.performance;
  var Headers: typeof headers.Headers;
  interface Headers extends headers.Headers {}
  type HeadersInit = headers.HeadersInit;
  var Blob: typeof form.Blob;
  interface Blob extends form.Blob {}
  var File: typeof form.File;
  interface File extends form.File {}
  var FormData: typeof form.FormData;
  interface FormData extends form.FormData {}
  var Request: typeof http.Request;
  interface Request extends http.Request {}
  var Response: typeof http.Response;
  interface Response extends http.Response {}
  var fetch: typeof http.fetch;
  type BodyInit = http.BodyInit;
  type RequestInit = http.RequestInit;
  type ResponseInit = http.ResponseInit;
  type BufferSource = host.BufferSource;
}
