// The subcommands and options of two common programs that are not built into Git. Typing must not start them to ask.

const FILTERS = '--include= --exclude='

export const PROGRAMS: Record<string, Record<string, string>> = {
  submodule: {
    add: '--branch= --force --name= --reference=path --dissociate --depth= --progress',
    status: '--cached --recursive',
    init: '',
    deinit: '--force --all',
    update: `--init --recursive --remote --no-fetch --force --checkout --merge --rebase --reference=path --dissociate
      --depth= --jobs= --progress --recommend-shallow --no-recommend-shallow --single-branch --no-single-branch`,
    'set-branch': '--branch= --default',
    'set-url': '',
    summary: '--cached --files --summary-limit=',
    foreach: '--recursive',
    sync: '--recursive',
    absorbgitdirs: '',
  },
  lfs: {
    track: '--dry-run --verbose --filename --lockable --not-lockable --no-excluded --no-modify-attrs',
    untrack: '',
    status: '--porcelain --json',
    'ls-files': `${FILTERS} --long --size --name-only --all --deleted --debug`,
    fetch: `${FILTERS} --recent --all --prune`,
    pull: FILTERS,
    push: '--dry-run --all --object-id',
    checkout: '--base --ours --theirs --to=path',
    lock: '--remote=remote --json',
    locks: '--remote=remote --id= --path=path --local --cached --verify --limit= --json',
    unlock: '--force --remote=remote --id= --json',
    prune: '--dry-run --force --recent --verify-remote --no-verify-remote --verbose',
    migrate: `${FILTERS} --include-ref=rev --exclude-ref=rev --everything --skip-fetch --yes --above= --top= --unit= --fixup
      --no-rewrite --message= --verbose`,
    install: '--force --local --worktree --system --manual --skip-smudge --skip-repo',
    uninstall: '--local --worktree --system --skip-repo',
    update: '--force --manual',
    fsck: '--objects --pointers',
    pointer: '--file=path --pointer=path --check --strict',
    dedup: '',
    env: '',
    logs: '',
    version: '',
  },
}
