// What Git has gained since 2.30, the oldest version that Pathlight uses, each with the minor version that brought it.
// A test holds these tables against the installed Git.
import { lookUp } from '../util/look-up'

/** Whole commands. */
export const ADDED_COMMANDS = `backfill:49 diagnose:38 diff-pairs:50 format-rev:55 fsmonitor--daemon:36 history:54 hook:36
  last-modified:52 refs:46 replay:44 repo:52 url-parse:55`

/** The options that come before the command's name. */
export const ADDED_GLOBALS = '--attr-source:41 --config-env:31 --no-advice:46 --no-lazy-fetch:45'

const PATCH = '--auto-advance:54 --inter-hunk-context:51 --unified:51 -U:51'
const CONFLICT = '--conflict=zdiff3:35'
const TRACK = '--track=direct:35 --track=inherit:35'
const NEGOTIATION = '--negotiation-include:55 --negotiation-restrict:55'
const NOTE = '--edit:48 --separator:42 --stripspace:42'
const DIFFS = '--default-prefix:41 --max-depth:52 --rotate-to:31 --skip-to:31'
const WALKS = `--exclude-first-parent-only:36 --exclude-hidden:39 --max-count-oldest:55 --maximal-only:54
  --since-as-filter:37`
const LOGS = `${DIFFS} ${WALKS} --clear-decorations:38 --dd:43 --diff-merges=combined:31 --diff-merges=dense-combined:31
  --diff-merges=first-parent:31 --diff-merges=on:32 --diff-merges=remerge:36 --diff-merges=separate:31 --graph-indent:56
  --graph-lane-limit:55 --no-graph:36 --remerge-diff:36 --show-notes-by-default:43`

/**
 * By command, or by command and subcommand. A word without a dash is a subcommand, and `--name=start` stands for the
 * values that start so. An option that an older Git takes as the abbreviation of another, such as `pull --verify`, must
 * not be listed.
 */
export const ADDITIONS: Record<string, string> = {
  add: `${PATCH} --resolved:56 --sparse:34`,
  am: '--allow-empty:35 --empty:35 --quoted-cr:32 --retry:46 --verify:40 -n:40',
  apply: '--allow-empty:35 --ours:47 --quiet:35 --theirs:47 --union:47',
  archive: '--add-virtual-file:37 --mtime:40',
  blame: '--diff-algorithm:53',
  branch: `${TRACK} --delete-merged:56 --dry-run:56 --forked:56 --omit-empty:41 --recurse-submodules:36`,
  'cat-file': '--batch-command:36 --mailmap:38 --use-mailmap:38 -z:38 -Z:42',
  'check-attr': '--source:40',
  checkout: `${PATCH} ${CONFLICT} ${TRACK}`,
  'checkout-index': '--ignore-skip-worktree-bits:36',
  'cherry-pick': '--empty:45',
  clone: '--also-filter-submodules:36 --bundle-uri:38 --ref-format:44 --reject-shallow:32 --revision:49',
  commit: '--fixup=amend::32 --fixup=reword::32 --inter-hunk-context:51 --trailer:32 --unified:51 -U:51',
  config: 'edit:46 get:46 list:46 remove-section:46 rename-section:46 set:46 unset:46 --comment:45',
  diff: DIFFS,
  'diff-files': DIFFS,
  'diff-index': DIFFS,
  'diff-tree': `${DIFFS} --remerge-diff:36`,
  fetch: `${NEGOTIATION} --atomic:31 --negotiate-only:32 --porcelain:41 --prefetch:32 --refetch:36`,
  'for-each-ref': '--exclude:42 --include-root-refs:45 --omit-empty:41 --start-after:51 --stdin:41',
  'format-patch': '--commit-list-format:54 --default-prefix:41 --description-file:43 --force-in-body-from:38',
  fsck: '--references:50',
  gc: '--cruft:37 --detach:47 --expire-to:49 --max-cruft-size:43',
  grep: '--max-count:38 -m:38',
  history: 'drop:56 fixup:55',
  hook: 'list:54',
  init: '--ref-format:44',
  log: LOGS,
  'ls-files': '--deduplicate:31 --format:38 --sparse:35',
  'ls-remote': '--branches:46 -b:46',
  'ls-tree': '--format:36 --object-only:36',
  maintenance: 'is-needed:53',
  'maintenance run': '--detach:47',
  'maintenance start': '--scheduler:34',
  merge: '--compact-summary:51 --into-name:35',
  'merge-file': '--diff-algorithm:44 --object-id:43 --zdiff3:35',
  'merge-tree': `--allow-unrelated-histories:38 --merge-base:40 --messages:38 --name-only:38 --quiet:50 --stdin:39
    --strategy-option:43 --trivial-merge:38 --write-tree:38 -X:43 -z:38`,
  mv: '--sparse:34',
  'name-rev': '--annotate-stdin:36',
  'notes add': NOTE,
  'notes append': NOTE,
  'pack-refs': '--auto:45 --exclude:42 --include:42',
  'patch-id': '--verbatim:39',
  pull: `${NEGOTIATION} --compact-summary:51`,
  push: '--branches:41',
  'range-diff': '--diff-merges:48 --left-only:31 --max-memory:52 --remerge-diff:48 --right-only:31',
  rebase: '--empty=stop:45 --trailer:54 --update-refs:38',
  reflog: 'drop:50 list:45 write:52',
  refs: 'create:56 delete:56 exists:52 list:52 optimize:52 rename:56 update:56 verify:47',
  'remote rename': '--progress:36',
  repack: `--combine-cruft-below-size:50 --cruft:37 --cruft-expiration:37 --expire-to:39 --filter:43 --filter-to:43
    --geometric:32 --max-cruft-size:43 --name-hash-version:49 --path-walk:51 --write-midx:34 -g:32 -m:34`,
  replay: '--ref-action:53 --revert:54',
  reset: `${PATCH} --refresh:36`,
  restore: `--inter-hunk-context:51 --unified:51 -U:51 ${CONFLICT}`,
  'rev-list': `${WALKS} --commit-header:33 --disk-usage:31 --filter-provided-objects:32`,
  'rev-parse': '--exclude-hidden:39 --output-object-format:45 --path-format:31 --show-ref-format:44',
  revert: '--reference:37',
  rm: '--sparse:34',
  show: LOGS,
  'show-ref': '--branches:46 --exists:43',
  'sparse-checkout': 'check-rules:41 clean:52',
  'sparse-checkout add': '--skip-checks:36',
  'sparse-checkout init': '--sparse-index:32',
  'sparse-checkout reapply': '--cone:35 --sparse-index:35',
  'sparse-checkout set': '--cone:35 --skip-checks:36 --sparse-index:35',
  stash: 'export:51 import:51',
  'stash apply': '--label-base:55 --label-ours:55 --label-theirs:55',
  'stash push': `${PATCH} --staged:35 -S:35`,
  'stash save': `${PATCH} --staged:35 -S:35`,
  'stash show': '--include-untracked:32 --only-untracked:32',
  'submodule add': '--ref-format:47',
  'submodule update': '--filter:36 --ref-format:47',
  switch: `${CONFLICT} ${TRACK}`,
  'symbolic-ref': '--recurse:39',
  tag: '--omit-empty:41 --trailer:46',
  'update-index': '--show-index-version:43',
  'update-ref': '--batch-updates:50',
  'worktree add': '--orphan:42 --reason:33 --relative-paths:48',
  'worktree list': '--expire:31 --verbose:31 -v:31 -z:36',
  'worktree move': '--relative-paths:48',
  'worktree repair': '--relative-paths:48',
}

export interface Addition {
  word: string
  /** It came with Git 2.<minor>. */
  minor: number
}

export const additionsIn = (list = ''): Addition[] =>
  [...list.matchAll(/(\S+):(\d+)(?!\S)/g)].map(([, word, minor]) => ({ word: word!, minor: Number(minor) }))

export const additionsTo = (command: string): Addition[] => additionsIn(lookUp(ADDITIONS, command))
