import { X509Certificate } from 'node:crypto';
import fs from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { succeeds } from '../support/programs.ts';
import { scratch } from '../support/scratch.ts';
import { downloadScript, noProxies, startSecureServer } from '../support/tls.ts';
import { compileForWindows, mortiseUnderWineWith, prepareWine, underWine } from './wine.ts';

beforeAll(prepareWine, 600_000);

/** "store add|mail|remove STORE FILE" goes through Windows' own interface, so the registry has the real format. */
const storeProgram = `#include <stdio.h>
#include <windows.h>
#include <wincrypt.h>
int main(int count, char **words) {
  BYTE data[4096];
  DWORD size = fread(data, 1, sizeof data, fopen(words[3], "rb"));
  HCERTSTORE store = CertOpenStore(CERT_STORE_PROV_SYSTEM_REGISTRY_A, 0, 0, CERT_SYSTEM_STORE_CURRENT_USER, words[2]);
  PCCERT_CONTEXT added;
  if (!CertAddEncodedCertificateToStore(store, X509_ASN_ENCODING, data, size, CERT_STORE_ADD_USE_EXISTING, &added))
    return 1;
  if (words[1][0] == 'm') CertAddEnhancedKeyUsageIdentifier(added, szOID_PKIX_KP_EMAIL_PROTECTION);
  if (words[1][0] == 'r') CertDeleteCertificateFromStore(added);
  else CertFreeCertificateContext(added);
  CertControlStore(store, CERT_STORE_CTRL_COMMIT_FORCE_FLAG, CERT_STORE_CTRL_COMMIT, NULL);
  return !CertCloseStore(store, 0);
}`;

test("downloads trust what Windows' certificate store trusts", async () => {
  const folder = scratch();
  compileForWindows(`${folder}/store.exe`, storeProgram, '-lcrypt32');
  const urls = [];
  for (const name of ['company', 'unknown', 'revoked', 'mail', 'stray']) {
    const { url, authority } = await startSecureServer(name);
    fs.writeFileSync(`${folder}/${name}`, new X509Certificate(authority).raw);
    urls.push(url);
  }
  fs.writeFileSync(`${folder}/get.cmake`, downloadScript(urls));
  const entries = [
    ['add', 'Root', 'company'],
    ['add', 'Root', 'revoked'],
    ['add', 'Disallowed', 'revoked'],
    ['mail', 'Root', 'mail'],
    ['add', 'CA', 'stray'],
  ];
  try {
    for (const entry of entries) succeeds(underWine(folder, 'store.exe', entry));
    const variables = { ...noProxies, SSL_CERT_FILE: '' };
    expect(succeeds(mortiseUnderWineWith(variables, folder, '-P', 'get.cmake')).output).toBe('0\n60\n60\n60\n60\n');
  } finally {
    for (const [, ...place] of entries) underWine(folder, 'store.exe', ['remove', ...place]);
  }
});
