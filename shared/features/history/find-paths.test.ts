import { expect, test } from 'vitest'
import { PathTable } from '../../pathspec/path-table'
import { toBytes, toText } from '../../util/bytes'
import { findPaths } from './find-paths'

const TABLE = PathTable.of(
  [
    'Makefile',
    'arch/x86/Makefile',
    'builtin/cat-file.c',
    'docs/café.md',
    'kernel/sched/core.c',
    'kernel/score.c',
    'net/core/dev.c',
    'net/core-dump.h',
  ].map(toBytes),
)

test.for([
  ['makefile', ['Makefile', 'arch/x86/Makefile']],
  ['x86 MAKE', ['arch/x86/Makefile']],
  ['core', ['kernel/sched/core.c', 'net/core-dump.h', 'net/core/dev.c', 'kernel/score.c']],
  ['catfile', ['builtin/cat-file.c']],
  ['kschedcore', ['kernel/sched/core.c']],
  ['café', ['docs/café.md']],
  ['.*', []],
  [' ', []],
] as const)('%j finds %j', ([query, paths]) =>
  expect(findPaths(TABLE, query).map((path) => toText(path))).toEqual(paths),
)
