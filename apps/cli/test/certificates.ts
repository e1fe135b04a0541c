import { execFileSync } from 'node:child_process';

const CONFIG = `
[ca]
default_ca = own
[own]
database = index.txt
new_certs_dir = .
rand_serial = yes
default_md = sha256
copy_extensions = copy
unique_subject = no
policy = any
[any]
commonName = supplied
`;
const NEW_KEY = '-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes';

/** A private authority in a workspace: the path of its certificate, and the means to have it sign a server's. */
export function authority({ path, read, write }) {
  const openssl = (words) => execFileSync('openssl', words.split(' '), { cwd: path('.'), stdio: 'pipe' });
  write('ca.cnf', CONFIG);
  write('index.txt', '');
  openssl(`req -x509 ${NEW_KEY} -subj /CN=authority -keyout ca.key -out ca.pem`);
  return {
    file: path('ca.pem'),
    own: { key: read('ca.key'), cert: read('ca.pem') },
    issue(names, [from, to] = [2000, 2999]) {
      openssl(`req ${NEW_KEY} -subj /CN=server -addext subjectAltName=${names} -keyout server.key -out server.csr`);
      const dates = `-startdate ${from}0101000000Z -enddate ${to}0101000000Z`;
      openssl(`ca -batch -config ca.cnf -cert ca.pem -keyfile ca.key -notext ${dates} -in server.csr -out server.pem`);
      return { key: read('server.key'), cert: read('server.pem') };
    },
  };
}
