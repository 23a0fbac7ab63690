import type { OptionSpec } from '../../../shared/command/options'
import type { ExplainedCommand } from '../../plan/explain/explanations'
import { PATCH_FILE, role } from '../../plan/explain/roles'

/** Git commands that plans and lessons show, but that are not verbs. */
export const OTHER_COMMANDS: (ExplainedCommand & { name: string; options?: OptionSpec[] })[] = [
  {
    name: 'apply',
    options: [{ name: 'cached' }, { name: 'whitespace', value: 'action' }],
    help: {
      text: 'Makes the changes that a patch describes. It commits nothing.',
      roles: [PATCH_FILE],
      input: 'the patch',
      options: {
        cached: 'Changes only the index, not the files on disk.',
        whitespace: 'What to do about stray whitespace in added lines.',
        'whitespace=nowarn': 'Takes the lines exactly as they are, whatever your settings say.',
      },
    },
  },
  {
    name: 'config',
    options: [{ name: 'global' }],
    help: {
      text: 'Reads or changes a setting.',
      roles: [role('Setting', 'The name of the setting.'), role('Value', 'What it is set to.')],
      options: { global: 'For all of your repositories, not just this one.' },
    },
    // Set the identity in the copy only, and leave the global config of whoever runs the script alone.
    replay: { omittedOptions: ['--global'] },
  },
  {
    name: 'update-index',
    options: [{ name: 'cacheinfo', value: 'entry' }],
    help: {
      text: 'Edits the index directly.',
      roles: [role('File', 'The path of an index entry.')],
      options: { cacheinfo: 'Writes an entry from its mode, object id and path. No file is read.' },
    },
  },
  {
    name: 'log',
    options: [
      ...[
        'graph',
        'oneline',
        'date-order',
        'all',
        'branches',
        'remotes',
        'tags',
        'no-walk',
        'follow',
        'end-of-options',
      ].map((name) => ({ name })),
      { name: 'regexp-ignore-case', short: 'i' },
      { name: 'fixed-strings', short: 'F' },
      { name: 'grep', value: 'text' },
      { name: 'author', value: 'text' },
      { name: 'S', value: 'text' },
      { name: 'G', value: 'pattern' },
    ],
    help: {
      text: 'Lists commits, newest first. It changes nothing.',
      roles: ['revision'],
      separatesPaths: true,
      options: {
        graph: 'Draws how the commits branch and merge.',
        oneline: 'Gives each commit one line.',
        'date-order': 'Goes by date, but never lists a parent before its child.',
        all: 'Starts from every ref.',
        branches: 'Starts from every local branch.',
        remotes: 'Starts from every remote-tracking branch.',
        tags: 'Starts from every tag.',
        grep: 'Only commits whose message holds this.',
        author: 'Only commits whose author holds this.',
        'regexp-ignore-case': 'Searches in either letter case.',
        'fixed-strings': 'Searches for plain text, not for a regular expression.',
        S: 'Only commits that change how often this text occurs in a file.',
        G: 'Only commits that add or remove a line that matches this regular expression.',
        'no-walk': 'Only the commits named, without their ancestors.',
        follow: 'Follows one file back through its renames.',
        'end-of-options': 'What comes next is a revision, even if it starts with a dash.',
      },
    },
  },
  {
    name: 'status',
    help: {
      text: 'Lists what differs between the working tree, the index and HEAD.',
      roles: ['pathspec'],
    },
  },
  {
    name: 'diff',
    help: {
      text: 'Shows changed lines: by default, those that are not staged yet.',
      roles: ['revision-or-pathspec'],
      separatesPaths: true,
      dots: 'comparison',
    },
  },
  {
    name: 'show',
    help: {
      text: 'Shows a commit with its changes, or a file as it was in one.',
      roles: ['revision'],
      separatesPaths: true,
    },
  },
  {
    name: 'blame',
    help: {
      text: 'Names, for each line of a file, the commit that last changed it.',
      roles: ['revision-or-pathspec'],
      separatesPaths: true,
    },
  },
  {
    name: 'reflog',
    help: {
      text: 'Lists where HEAD or a branch has been, even commits that are on no branch now.',
      roles: ['revision'],
    },
  },
  {
    name: 'stash list',
    help: {
      text: 'Lists the stashes, newest first.',
    },
  },
]
