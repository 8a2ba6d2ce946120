// Downloads, uploads, FetchContent and ExternalProject, against a server on loopback and a local repository.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import http from 'node:http';
import https from 'node:https';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { proxyFor } from '../../engine/host/node/proxies.ts';
import { dist, isInstalled, run, succeeds, testEnvironment } from '../support/programs.ts';
import { project } from '../support/project.ts';
import { scratch } from '../support/scratch.ts';
import { noProxies } from '../support/tls.ts';

const sha256 = (content) => createHash('sha256').update(content).digest('hex');

/** The server lives in this process, so waiting must not block. */
function mortise(args, cwd, env = {}) {
  return new Promise((resolve) => {
    const options = { cwd, env: testEnvironment({ ...noProxies, ...env }) };
    execFile(`${dist}/bin/mortise`, args, options, (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, output: stdout + stderr }),
    );
  });
}

async function serve(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  return `127.0.0.1:${server.address().port}`;
}

const routes = {
  '/file': (_, response) => response.end('content'),
  '/moved': (_, response) => response.writeHead(302, { location: '/file' }).end(),
  '/loop': (_, response) => response.writeHead(302, { location: '/loop' }).end(),
  '/silent': () => {},
  '/stalled': (_, response) => response.write('part'),
  '/range': ({ headers }, response) => response.writeHead(206).end(headers.range),
  '/headers': ({ headers }, response) => response.end(`${headers['x-note']} ${atob(headers.authorization.slice(6))}`),
};

test('downloads report their outcome as curl does', async () => {
  let uploaded;
  const address = await serve(
    http.createServer(async (request, response) => {
      if (request.method === 'PUT') response.end(void (uploaded = await text(request)));
      else if (routes[request.url]) routes[request.url](request, response);
      else response.writeHead(404).end();
    }),
  );
  const cwd = scratch({
    netrc: 'machine other login a password b\nmachine 127.0.0.1 login me password secret\n',
    'get.cmake': `
      function(get path)
        file(DOWNLOAD http://${address}/\${path} out/got STATUS status \${ARGN})
        file(READ out/got content)
        list(GET status 0 code)
        message("\${path} \${code} \${content}")
      endfunction()
      get(moved EXPECTED_HASH SHA256=${sha256('content')})
      get(gone EXPECTED_HASH SHA256=${sha256('content')})
      get(gone)
      get(loop)
      get(silent TIMEOUT 0.2)
      get(stalled INACTIVITY_TIMEOUT 1)
      get(range RANGE_START 2 RANGE_END 4)
      get(headers HTTPHEADER "X-Note: hi" NETRC REQUIRED NETRC_FILE netrc)
      file(UPLOAD netrc http://${address}/up)
      get(file EXPECTED_HASH SHA256=00)`,
  });
  const { status, output } = await mortise(['-P', 'get.cmake'], cwd);
  const [outcomes, failure] = output.split('CMake Error');
  expect(outcomes).toBe(
    'moved 0 content\ngone 0 content\ngone 22 \nloop 47 \nsilent 28 \nstalled 28 part\nrange 0 bytes=2-4\nheaders 0 hi me:secret\n',
  );
  expect(uploaded).toContain('password secret');
  expect(failure).toContain(`actual    ${sha256('content')}`);
  expect(status).toBe(1);
});

test('downloads go through the proxy of the environment, unless no_proxy exempts the host', async () => {
  const origin = await serve(http.createServer((_, response) => response.end('direct')));
  const proxy = await serve(http.createServer(({ url }, response) => response.end(`proxied ${url}`)));
  const get = `file(DOWNLOAD http://${origin}/x got)\nfile(READ got v)\nmessage("\${v}")\n`;
  const cwd = scratch({ 'get.cmake': `${get}set(ENV{no_proxy} 127.0.0.1)\n${get}` });
  const { output } = await mortise(['-P', 'get.cmake'], cwd, { http_proxy: `http://${proxy}` });
  expect(output).toBe(`proxied http://${origin}/x\ndirect\n`);
});

test.each([
  ['corp.example', 'files.corp.example', true],
  ['.corp.example', 'corp.example', true],
  ['other.example, CORP.example.', 'corp.example:8080', true],
  ['corp.example', 'mycorp.example', false],
  ['*', 'corp.example', true],
  ['10.0.0.0/8', '10.1.2.3', true],
  ['10.0.0.0/16,10.0.0.0/99,10.0.0.0/x,::/0', '10.1.2.3', false],
  ['2.3', '10.1.2.3', false],
  ['::1', '[::1]', true],
  ['fd00::/8', '[fd12::1]', true],
  ['', 'corp.example', false],
])('as in curl, no_proxy=%s and the host %s mean a direct connection: %s', (no_proxy, host, isDirect) => {
  const proxy = proxyFor(`http://${host}/`, { http_proxy: 'http://gate', no_proxy }, false);
  expect(proxy).toBe(isDirect ? undefined : 'http://gate');
});

test("only curl's variables name a proxy, and one without a scheme speaks plain HTTP", () => {
  const others = { npm_config_proxy: 'npm', HTTP_PROXY: 'upper' };
  expect(proxyFor('http://a/', others, false)).toBeUndefined();
  expect(proxyFor('http://a/', others, true)).toBe('http://upper');
  expect(proxyFor('https://a/', { HTTPS_PROXY: 'gate:3128', all_proxy: 'all' }, false)).toBe('http://gate:3128');
  expect(proxyFor('https://a/', { http_proxy: 'plain', ALL_PROXY: 'https://all' }, false)).toBe('https://all');
});

test.skipIf(!isInstalled('openssl'))('a certificate is checked unless the project says otherwise', async () => {
  const cwd = scratch();
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key -out cert -subj /CN=test';
  succeeds(run('openssl', [...request.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], { cwd }));
  const [key, cert] = ['key', 'cert'].map((name) => fs.readFileSync(`${cwd}/${name}`));
  const address = await serve(https.createServer({ key, cert }, routes['/file']));
  const get = (options) => `file(DOWNLOAD https://${address}/ STATUS v ${options})\nlist(GET v 0 v)\nmessage(\${v})\n`;
  fs.writeFileSync(`${cwd}/get.cmake`, ['', 'TLS_CAINFO cert', 'TLS_VERIFY OFF'].map(get).join(''));
  expect((await mortise(['-P', 'get.cmake'], cwd)).output).toBe('60\n0\n0\n');
});

const library = (name) => ({
  [`${name}/CMakeLists.txt`]: `cmake_minimum_required(VERSION 3.20)\nproject(${name} NONE)\nmessage(STATUS "in ${name}")\ninstall(FILES CMakeLists.txt DESTINATION ${name})`,
});

test.skipIf(!isInstalled('git')).each(['3.24', '4.3'])(
  'FetchContent and ExternalProject, with the policies of %s',
  async (version) => {
    const cwd = scratch({ ...library('packed'), ...library('cloned') });
    const commit = 'git init -qb main && git add . && git -c user.name=t -c user.email=t@localhost commit -qm first';
    succeeds(run('sh', ['-c', `tar czf packed.tar.gz packed && cd cloned && ${commit}`], { cwd }));
    const archive = fs.readFileSync(`${cwd}/packed.tar.gz`);
    const address = await serve(http.createServer((_, response) => response.end(archive)));
    const packed = `URL http://${address}/packed.tar.gz URL_HASH SHA256=${sha256(archive)}`;
    const sample = project(
      `include(FetchContent)
     FetchContent_Declare(packed ${packed})
     FetchContent_Declare(cloned GIT_REPOSITORY ${cwd}/cloned GIT_TAG main)
     FetchContent_MakeAvailable(packed cloned)
     include(ExternalProject)
     ExternalProject_Add(outside ${packed} CMAKE_ARGS -DCMAKE_INSTALL_PREFIX=\${CMAKE_BINARY_DIR}/staged)`,
      {},
      { languages: 'NONE', version },
    );
    expect(succeeds(await mortise(sample.configureArguments)).output).toMatch(/-- in packed\n[^]*-- in cloned\n/);
    succeeds(await mortise(['--build', sample.build]));
    expect(sample.read('staged/packed/CMakeLists.txt')).toContain('project(packed');
  },
);
