// The certificate authorities that downloads trust. Node has a list of its own, but a company's are only the system's.
import { spawnSync } from 'node:child_process';
import { X509Certificate } from 'node:crypto';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import tls from 'node:tls';

const TIMEOUT_MS = 30_000;
const unixBundles = ['/etc/ssl/certs/ca-certificates.crt', '/etc/pki/tls/certs/ca-bundle.crt', '/etc/ssl/cert.pem'];

interface Store {
  readonly trusted: readonly X509Certificate[];
  readonly distrusted: readonly X509Certificate[];
}

/** Undefined when the program fails, as reg.exe does for a store that does not exist. */
function outputOf(program: string, args: readonly string[]): string | undefined {
  const options = { encoding: 'latin1', timeout: TIMEOUT_MS, maxBuffer: 2 ** 27, windowsHide: true } as const;
  const { status, stdout } = spawnSync(program, args, options);
  return status === 0 ? stdout : undefined;
}

/** None for a damaged one, which must not cost us the rest of its store. */
function parsed(data: string | Buffer): X509Certificate[] {
  try {
    return [new X509Certificate(data)];
  } catch {
    return [];
  }
}

function certificatesIn(text = ''): X509Certificate[] {
  return (text.match(/-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g) ?? []).flatMap(parsed);
}

function isSelfSigned({ subject, issuer }: X509Certificate): boolean {
  return subject === issuer;
}

const SECURITY = '/usr/bin/security';
const APPLE_ROOTS = '/System/Library/Keychains/SystemRootCertificates.keychain';

/** To be in the user's or the administrator's keychain is not to be trusted, so the system is asked about each. */
function keychainStore(): Store {
  const listed = (...keychain: string[]): X509Certificate[] =>
    certificatesIn(outputOf(SECURITY, ['find-certificate', '-a', '-p', ...keychain]));
  const trusted = listed(APPLE_ROOTS);
  const distrusted: X509Certificate[] = [];
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mortise-'));
  try {
    const file = path.join(folder, 'candidate.pem');
    for (const candidate of listed().filter((each) => each.ca || isSelfSigned(each))) {
      fs.writeFileSync(file, candidate.toString());
      // -l allows an authority in place of a server's certificate, and -L keeps the check off the network.
      const isTrusted = outputOf(SECURITY, ['verify-cert', '-c', file, '-p', 'ssl', '-l', '-L']) !== undefined;
      (isTrusted ? trusted : distrusted).push(candidate);
    }
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
  return { trusted, distrusted };
}

/** Below each are stores such as Root, whose key Certificates has a subkey with a value Blob for each certificate. */
const windowsLocations = [
  'HKLM\\SOFTWARE\\Microsoft\\SystemCertificates',
  'HKLM\\SOFTWARE\\Microsoft\\EnterpriseCertificates',
  'HKLM\\SOFTWARE\\Policies\\Microsoft\\SystemCertificates',
  'HKCU\\SOFTWARE\\Microsoft\\SystemCertificates',
  'HKCU\\SOFTWARE\\Policies\\Microsoft\\SystemCertificates',
];
const PROPERTY_PURPOSES = 9;
const PROPERTY_CERTIFICATE = 32;
/** The object identifier 1.3.6.1.5.5.7.3.1, encoded. */
const PURPOSE_OF_SERVERS = Buffer.from('06082b06010505070301', 'hex');

/** A blob is a row of properties, each with its number, a reserved word and its size before it. */
function propertiesIn(blob: Buffer): Map<number, Buffer> {
  const properties = new Map<number, Buffer>();
  for (let at = 0; at + 12 <= blob.length;) {
    const end = at + 12 + blob.readUInt32LE(at + 8);
    properties.set(blob.readUInt32LE(at), blob.subarray(at + 12, end));
    at = end;
  }
  return properties;
}

function windowsStore(): Store {
  const systemRoot = Object.entries(process.env).find(([name]) => /^SystemRoot$/i.test(name))?.[1] ?? 'C:\\Windows';
  const listings = windowsLocations.map(
    (key) => outputOf(`${systemRoot}\\System32\\reg.exe`, ['query', key, '/s', '/v', 'Blob']) ?? '',
  );
  const entry = /\\(Root|AuthRoot|CA|Disallowed)\\Certificates\\\w+\s+Blob\s+REG_BINARY\s+([\da-f]+)/gi;
  const trusted: X509Certificate[] = [];
  const distrusted: X509Certificate[] = [];
  for (const [, store = '', digits = ''] of listings.join('\n').matchAll(entry)) {
    const properties = propertiesIn(Buffer.from(digits, 'hex'));
    const [certificate] = parsed(properties.get(PROPERTY_CERTIFICATE) ?? '');
    if (!certificate) continue;
    const isForServers = properties.get(PROPERTY_PURPOSES)?.includes(PURPOSE_OF_SERVERS) ?? true;
    // The store CA holds links of chains. A self-signed one would become the start of a chain.
    const isStray = /^CA$/i.test(store) && isSelfSigned(certificate);
    if (/^Disallowed$/i.test(store)) distrusted.push(certificate);
    else if (isForServers && !isStray) trusted.push(certificate);
  }
  return { trusted, distrusted };
}

/** Node's own authorities count too, since Windows fetches most of its own only when a program first needs them. */
function withNodesOwn({ trusted, distrusted }: Store): string[] {
  const extraFile = process.env.NODE_EXTRA_CA_CERTS;
  const extra = extraFile && fs.existsSync(extraFile) ? certificatesIn(fs.readFileSync(extraFile, 'latin1')) : [];
  const refused = new Set(distrusted.map((each) => each.fingerprint256));
  // An expired certificate could hide its renewed twin.
  const usable = [...trusted, ...tls.rootCertificates.flatMap(parsed)].filter(
    (each) => !refused.has(each.fingerprint256) && Date.parse(each.validTo) > Date.now(),
  );
  return [...new Set([...usable, ...extra].map(String))];
}

let fromStore: string[] | undefined;

/** For the `ca` option of a request. `file` is the one that the project chose. Undefined stands for Node's own list. */
export function authorities(file = process.env.SSL_CERT_FILE): Buffer | string[] | undefined {
  if (file) return fs.readFileSync(file);
  if (process.platform === 'darwin') return (fromStore ??= withNodesOwn(keychainStore()));
  if (process.platform === 'win32') return (fromStore ??= withNodesOwn(windowsStore()));
  const bundle = unixBundles.find((each) => fs.existsSync(each));
  return bundle ? fs.readFileSync(bundle) : undefined;
}
