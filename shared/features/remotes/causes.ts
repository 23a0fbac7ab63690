import { visible } from '../../util/bytes'
import type { Problem } from '../../util/problem'

interface Cause {
  /** The pattern's first capture is passed to `explain`. */
  pattern: RegExp
  /** The Git command whose output this applies to. Absent if it applies to any. */
  command?: string
  explain: (subject: string, output: string) => Problem
}

const MAX_QUOTED = 300
const CONNECTION_LOST =
  /early EOF|unexpected disconnect|hung up unexpectedly|RPC failed|Empty reply from server|Connection (?:reset|closed|timed out)|closed by remote host|transfer closed|Recv failure|Broken pipe/

const cause = (pattern: RegExp, message: string, nextStep: string, command?: string): Cause => ({
  pattern,
  command,
  explain: (subject) => ({ message: message.replace('%s', () => subject), nextStep }),
})

/**
 * Matches a rejected ref by the reason in parentheses. Some versions of Git translate the summary in brackets, but
 * never the reason.
 */
const refLine = (reason: string) => new RegExp(String.raw`^ ! \[.*\] +(?:\S+ +-> )?(\S+) +\((?:${reason})\)`, 'm')

function serverMessage(output: string): string {
  const lines = [...output.matchAll(/^remote: (.*\S)/gm)].map(([, line]) => line!)
  const said = lines.filter((line) => !/\d% \(|^error: hook declined/.test(line)).join(' ')
  return said && ` It said: "${visible(said.slice(0, MAX_QUOTED))}"`
}

/** The more specific causes come first: every SSH failure also ends in "Could not read from remote repository". */
export const CAUSES: Cause[] = [
  cause(
    refLine('stale info'),
    'The remote’s %s is no longer at the commit that you were shown, so it was not overwritten.',
    'Fetch, look at what has changed, and push again.',
  ),
  cause(
    refLine('fetch first|non-fast-forward'),
    'The push was rejected: the remote’s %s has commits that yours lacks.',
    'Pull, and then push again.',
    'push',
  ),
  cause(
    refLine('already exists'),
    'The remote already has another tag named %s.',
    'Give yours a new name, or delete the remote’s first.',
  ),
  cause(
    refLine('would clobber existing tag'),
    'Your tag %s differs from the remote’s, and was kept.',
    'To take the remote’s, delete yours and fetch again.',
  ),
  cause(
    refLine('branch is currently checked out|deletion of the current branch prohibited'),
    'The remote has %s as its current branch, and protects it.',
    'Push to another branch, or change the current branch there.',
  ),
  {
    pattern: /^ ! \[remote rejected\] +(?:\S+ +-> )?(.*)|^ ! \[.*\] +(?:\S+ +-> )?(.*hook declined\))/m,
    explain: (subject, output) => ({
      message: `The server refused ${subject}.${serverMessage(output)}`,
      nextStep: 'Your commits are still here. Do what it asks, or push to another branch.',
    }),
  },
  cause(
    /unable to delete '(.*)': remote ref does not exist/,
    'The remote has no %s to delete.',
    'Fetch with --prune to forget it here too.',
  ),
  cause(
    /couldn't find remote ref (.*)|Remote branch (.*) not found/,
    'The remote has no branch or tag named %s.',
    'Check the name; it may have been renamed or deleted there.',
  ),
  cause(
    /src refspec (.*) does not match any/,
    'There is no branch or tag named %s here.',
    'Check the name, and push again.',
  ),
  // If Git reports on no ref, the push never started, whatever else the hook has printed.
  cause(
    /^(?![^]*(?:\n ! |fatal: ))[^]*error: failed to push some refs/,
    'Your pre-push hook stopped the push.',
    'Its output says why. Fix that, and push again.',
    'push',
  ),
  cause(
    /REMOTE HOST IDENTIFICATION HAS CHANGED/,
    'The server’s host key has changed, so SSH would not connect. Someone could be posing as the server.',
    'Ask its owner for the new fingerprint. Only if it matches, remove the old key with ssh-keygen -R.',
  ),
  cause(
    /Host key verification failed/,
    'The server’s host key is not trusted.',
    'Try again, and accept its fingerprint if it is the one that the server’s owner publishes.',
  ),
  cause(
    /Permission denied \(([\w,-]+)\)/,
    'The server did not accept your SSH credentials (it takes: %s).',
    'Check the passphrase, and that your public key is added to your account there.',
  ),
  cause(
    /Authentication failed|HTTP Basic: Access denied|returned error: 401/,
    'The server did not accept the username and password.',
    'Try again. Many hosts want an access token in place of the password.',
  ),
  cause(
    /could not read (?:Username|Password) for/,
    'The server wants a username and password, and there was no way to ask for them.',
    'Run it in a terminal or in the window, or set up a credential helper.',
  ),
  cause(
    /returned error: 403|Permission to \S+ denied/,
    'Your account is not allowed to do this in that repository.',
    'Ask for access, or check that your token has the rights for it.',
  ),
  cause(
    /Could not resolve (?:host|hostname|proxy):? ([^\s:]+)/,
    'The host %s could not be found.',
    'Check the address and your connection.',
  ),
  cause(
    /repository '.*' (?:not found|does not exist)|Repository not found|does not appear to be a git repo|returned error: 404|not valid: is this a git repo/,
    'There is no repository at that address, or your account may not see it.',
    'Check the URL and your access.',
  ),
  cause(
    /SSL certificate problem|certificate verification failed|SSL: no alternative certificate/,
    'The server’s certificate could not be verified.',
    'Check the address and your clock. For a private authority, name its certificate in http.sslCAInfo.',
  ),
  cause(
    /Failed to connect to|Couldn't connect to server|connect to host \S+ port|unable to connect to|Connection refused/,
    'The server could not be reached.',
    'Check the address and your connection, and try again.',
  ),
  cause(/No space left on device/, 'The disk is full.', 'Make room, and try again.'),
  cause(/returned error: (5\d\d)|HTTP (5\d\d)/, 'The server failed, with HTTP status %s.', 'Try again later.'),
  cause(/HTTP 413|returned error: 413/, 'The push is larger than the server allows.', 'Push fewer commits at a time.'),
  cause(
    CONNECTION_LOST,
    'The connection dropped before Git had finished.',
    'Your commits are still here. Fetch to see whether they arrived, and push again if not.',
    'push',
  ),
  cause(
    CONNECTION_LOST,
    'The connection dropped before Git had finished.',
    'Nothing of yours has changed. Check your connection, and try again.',
  ),
]
