import { spawnSync } from 'node:child_process'

/** A script that makes, in `$GNUPGHOME`, a signing key with a passphrase and a pinentry program that needs a terminal or is missing. */
export const LOCKED_KEY = [
  `printf 'pinentry-program %s\\ns2k-count 65536\\n' "$(command -v pinentry-curses || echo /missing)" >"$GNUPGHOME/gpg-agent.conf"`,
  "gpg --batch --pinentry-mode loopback --passphrase secret --quick-gen-key 'Test <test@example.com>' ed25519 sign never",
  'gpgconf --reload gpg-agent; git config commit.gpgSign true',
].join('; ')
export const hasGpg = spawnSync('gpg', ['--version']).status === 0
