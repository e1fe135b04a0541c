// Why Redis cannot be used. An error of the client is never shown or passed on, as it holds the command that failed,
// and with it a password or a design.

export interface Cause {
  readonly message: string;
  readonly remedy: string;
}

const CHECK = 'Check the address and the password, and that redis-server runs there.';

export const LOST: Cause = { message: 'the connection was lost', remedy: CHECK };
const FULL: Cause = {
  message: 'its memory is full',
  remedy: 'Raise maxmemory on the server, or delete keys there. Those of earlier runs begin with "tauforge:".',
};
export const NO_TLS: Cause = {
  message: 'it does not answer in TLS',
  remedy: 'Give the port that the server has for TLS, or write redis://HOST:PORT if it has none.',
};
export const HUNG_UP: Cause = {
  message: 'it closed the connection without an answer',
  remedy: 'If that port is for TLS, write rediss://HOST:PORT. Otherwise check that redis-server runs there.',
};
const SILENT: Cause = { message: 'it does not answer', remedy: CHECK };
const NO_DATABASE: Cause = {
  message: 'it has no database of that number',
  remedy: 'End the URL with a lower number, or with none for database 0. A server has 0 to 15 by default.',
};

const BY_REPLY: readonly (readonly [RegExp, Cause])[] = [
  [/NOAUTH|WRONGPASS|NOPERM|invalid password/, { message: 'the password is missing or wrong', remedy: CHECK }],
  [/\bOOM command not allowed/, FULL],
];

/** The codes are those of Node's sockets and of OpenSSL. The first that fits counts. */
const BY_CODE: readonly (readonly [RegExp, Cause])[] = [
  [/^ECONNREFUSED$/, { message: 'the connection was refused', remedy: CHECK }],
  [/^(ENOTFOUND|EAI_AGAIN)$/, { message: 'there is no such host', remedy: CHECK }],
  [
    /^CERT_HAS_EXPIRED$/,
    { message: 'its certificate has expired', remedy: "Renew the server's certificate, or set this machine's clock." },
  ],
  [
    /^CERT_NOT_YET_VALID$/,
    { message: 'its certificate is not valid yet', remedy: "Check the certificate's dates and this machine's clock." },
  ],
  [
    /^ERR_TLS_CERT_ALTNAME_INVALID$/,
    {
      message: 'its certificate is for another host name',
      remedy: 'Write the host in the URL as the certificate names it, or give the server a certificate for this name.',
    },
  ],
  [
    /^ERR_SSL_.*CERTIFICATE_REQUIRED$/,
    {
      message: 'it asks for a client certificate, and Tauforge has none',
      remedy: 'Set tls-auth-clients to "optional" or "no" on the server, and protect it with a password.',
    },
  ],
  [/^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/, NO_TLS],
  [
    /^ERR_SSL_/,
    {
      message: 'the TLS handshake failed',
      remedy: 'Check that the server offers TLS 1.2 or later for this host name.',
    },
  ],
  [
    /^(CERT_|UNABLE_TO_|INVALID_(CA|PURPOSE)$)|SELF_SIGNED_CERT/,
    {
      message: 'its certificate is not signed by a trusted authority',
      remedy: "Set NODE_EXTRA_CA_CERTS to a PEM file with the certificate of the server's authority.",
    },
  ],
];

interface ClientError {
  readonly message?: string;
  readonly code?: string;
  readonly command?: { readonly name: string };
  /** Why a transaction was discarded. */
  readonly previousErrors?: readonly ClientError[];
}

export function isRefusal(error: unknown): boolean {
  return error instanceof Error && error.name === 'ReplyError';
}

/** Whether Redis has refused a command, or the client has given one up. */
export function isOfCommand(error: unknown): boolean {
  return isRefusal(error) || (error instanceof Error && 'command' in error);
}

/** `otherwise` is for an error that tells nothing. */
export function causeOf(error: unknown, otherwise: Cause = SILENT): Cause {
  const { message = '', code = '', command, previousErrors = [] } = error as ClientError;
  if (previousErrors.length > 0) return causeOf(previousErrors[0], otherwise);
  if (!isRefusal(error)) return BY_CODE.find(([pattern]) => pattern.test(code))?.[1] ?? otherwise;
  const known = BY_REPLY.find(([pattern]) => pattern.test(message));
  if (known) return known[1];
  if (command?.name === 'select') return NO_DATABASE;
  // A reply begins with the kind of the error, such as READONLY. The rest may quote the command.
  const [kind = 'ERR'] = /^[A-Z]+\b/.exec(message) ?? [];
  return { message: `it refuses commands with ${kind}`, remedy: "See the server's log. It has to accept writes." };
}
