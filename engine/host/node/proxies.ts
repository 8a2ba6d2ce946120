// Chooses the proxy for an address by curl's rules, which CMake's downloads follow. Node's libraries have other rules.
import net from 'node:net';

type Variables = Readonly<Record<string, string | undefined>>;

/** `entry` is an address, with or without a number of leading bits, as in 10.0.0.0/8. */
function isInNetwork(address: string, entry: string): boolean {
  const [start = '', bits] = entry.split('/');
  const version = net.isIP(address);
  const allBits = version === 4 ? 32 : 128;
  const prefix = bits === undefined ? allBits : Number(bits);
  if (net.isIP(start) !== version || !/^\d+$/.test(bits ?? '0') || prefix > allBits) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const network = new net.BlockList();
  network.addSubnet(start, prefix, family);
  return network.check(address, family);
}

/** A domain stands for itself and for all names below it, with or without a dot in front. */
function isInDomain(name: string, entry: string): boolean {
  const domain = entry.toLowerCase().replace(/^\.|\.$/g, '');
  return domain !== '' && `.${name.replace(/\.$/, '')}`.endsWith(`.${domain}`);
}

function isExempt(hostname: string, exemptions: string): boolean {
  if (exemptions === '*') return true;
  const host = hostname.replace(/^\[|\]$/g, '');
  const covers = net.isIP(host) ? isInNetwork : isInDomain;
  return exemptions.split(/[,\s]+/).some((entry) => covers(host, entry));
}

/** The proxy's URL, or undefined for a direct connection. */
export function proxyFor(url: string, variables: Variables, ignoresCase: boolean): string | undefined {
  const inEitherCase = (name: string): string | undefined => variables[name] || variables[name.toUpperCase()];
  const { protocol, hostname } = new URL(url);
  if (isExempt(hostname, inEitherCase('no_proxy') ?? '')) return undefined;
  // A web server puts a request's Proxy header into HTTP_PROXY, so curl ignores that name where it can tell it apart.
  const forHttp = ignoresCase ? inEitherCase('http_proxy') : variables.http_proxy;
  const proxy = (protocol === 'https:' ? inEitherCase('https_proxy') : forHttp) || inEitherCase('all_proxy');
  if (!proxy) return undefined;
  return proxy.includes('://') ? proxy : `http://${proxy}`;
}
