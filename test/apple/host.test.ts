// What scripts see of a Mac, and whom its downloads trust.
import { expect } from 'vitest';
import { electronProgram } from '../e2e/support/runtime.ts';
import { dist, mortise, run, succeeds } from '../support/programs.ts';
import { scratch, writeFiles } from '../support/scratch.ts';
import { downloadScript, noProxies, startSecureServer } from '../support/tls.ts';
import { mac, macTest } from './support.ts';

macTest('scripts see macOS, not its kernel', () => {
  const cwd = scratch({
    'script.cmake': `cmake_host_system_information(RESULT facts QUERY OS_NAME OS_RELEASE OS_VERSION OS_PLATFORM IS_64BIT
        NUMBER_OF_PHYSICAL_CORES TOTAL_VIRTUAL_MEMORY AVAILABLE_VIRTUAL_MEMORY VENDOR_STRING)
      message("\${CMAKE_HOST_SYSTEM_NAME} \${CMAKE_HOST_APPLE}\${CMAKE_HOST_UNIX}\${CMAKE_HOST_LINUX} \${facts}")`,
  });
  const { output } = succeeds(mortise(['-P', 'script.cmake'], { cwd, env: mac.env }));
  expect(output).toMatch(/^Darwin 11 macOS;15\.1;24B83;arm64;1;10;2048;1535;Apple\n$/);
});

macTest('downloads trust what the keychains trust', async () => {
  const [apple, company, stored, unknown] = await Promise.all(
    ['apple', 'company', 'stored', 'unknown'].map(startSecureServer),
  );
  writeFiles(mac.env.HOME, {
    'SystemRootCertificates.keychain.pem': apple.authority,
    'login.pem': `${stored.authority}-----BEGIN CERTIFICATE-----\ndamaged\n-----END CERTIFICATE-----\n${company.authority}`,
    'trusted.pem': company.authority,
  });
  const cwd = scratch({
    'get.cmake': downloadScript([company.redirectingUrl, apple.url, company.url, stored.url, unknown.url]),
  });
  const env = { ...mac.env, ...noProxies, SSL_CERT_FILE: '', ELECTRON_RUN_AS_NODE: '1' };
  // Electron has another version of Node, and another library for TLS.
  for (const node of [process.execPath, electronProgram].filter(Boolean)) {
    const { output } = succeeds(run(node, [`${dist}/bin/mortise`, '-P', 'get.cmake'], { cwd, env }));
    expect(output).toBe('0\n0\n0\n60\n60\n');
  }
});
