import { check, comment, contains, holds, inReview, mistake, sameCommit, not, verdict } from '../checks'
import { git, lines, type Lesson } from '../lesson'

const BRANCH = 'origin/discount'
const price = (...body: string[]) => ({
  'price.js': lines('function toPay(total, isMember) {', ...body, '  return total', '}'),
})
const MENDED = price('  if (isMember) return total * 0.9')
const NOT_YET = check('The branch is merged before its review is over.', sameCommit('main', 'start'))

export const reviewingBranch: Lesson = {
  id: 'reviewing-branch',
  title: 'Reviewing a branch',
  goal: 'Review a teammate’s branch as a whole, check their corrections, and merge it.',
  needsGit: 'a remote on the disk',
  hasRemote: true,
  setup: [
    { commit: 'Open the shop', files: { ...price(), 'README.md': lines('# Shop') } },
    git('git push -u origin main'),
    git('git push origin main:discount'),
    { teammate: 'Give members a discount', files: price('  if (isMember) return total * 0.1'), branch: 'discount' },
    {
      teammate: 'Announce it',
      files: { 'README.md': lines('# Shop', '', 'Members get 10% off.') },
      branch: 'discount',
    },
    git('git fetch'),
  ],
  steps: [
    {
      id: 'add-branch',
      title: 'Start a review',
      teach: [
        'A teammate has pushed the branch `discount`, and asks you to look at it. On a host such as GitHub, that request is called a pull request.',
        'You read what the branch has changed since its **merge base**, the commit where it left `main`. You need not switch to it.',
      ],
      task: 'Put `origin/discount` into **Review**.',
      goals: [check('The branch is in Review', inReview(BRANCH))],
      guards: [NOT_YET],
      hints: [
        'Right-click `discount` under **origin** in the sidebar, or its label in **History**, and choose **Review**.',
      ],
      learned: 'The list has the branch as a whole, and below it each of its commits.',
    },
    {
      id: 'ask-for-changes',
      title: 'Does it keep its promise?',
      teach: [
        'Click each file under **Overview** to read its diff. One says what members get, and the other works it out.',
      ],
      task: 'In the diff of the whole branch, comment on the line that is wrong, and mark the branch as needing work.',
      goals: [
        check('The faulty line has a comment', comment(BRANCH, '0.1')),
        check('The branch needs work', verdict(BRANCH, 'needs-work', 'rejected')),
      ],
      guards: [NOT_YET],
      hints: [
        'What does a member pay for goods worth 100?',
        'Open `price.js`, click the line number beside `total * 0.1`, and write your comment. Then press **Needs work**, the button with the pencil.',
      ],
      learned: 'That would have been 90% off. Say what happens, and not only that it is wrong.',
    },
    {
      id: 'second-round',
      title: 'The second round',
      before: [{ teammate: 'Take off a tenth', files: MENDED, branch: 'discount' }],
      teach: [
        'Your teammate has pushed a correction. When a branch moves, Review starts a new round, and can show only what has changed since you last looked.',
      ],
      task: 'Fetch, read what has changed, and accept the branch.',
      goals: [
        check('You have the correction', holds(BRANCH, MENDED)),
        check('The branch is accepted', verdict(BRANCH, 'accepted')),
      ],
      guards: [NOT_YET],
      hints: ['Press **Fetch**. In **Review**, the branch then offers the changes since your last review.'],
      solution: [git('git fetch')],
      learned: 'Your comment is marked as outdated, because its line has changed.',
    },
    {
      id: 'merge-branch',
      title: 'Take it in',
      teach: ['A review changes nothing in the repository. What is left is a merge and a push, as you know them.'],
      task: 'Merge `origin/discount` into `main`, and push.',
      goals: [
        check('main has the branch', contains('main', BRANCH)),
        check('So has the remote’s main', contains('remote:main', BRANCH)),
      ],
      mistakes: [
        mistake(
          'main has moved, but not to the commits of the branch.',
          not(sameCommit('main', 'start')),
          not(contains('main', BRANCH)),
        ),
      ],
      hints: ['Choose **Merge…** in the **Branch** menu, and then press **Push**.'],
      answer: ['git merge origin/discount', 'git push'],
      learned: 'Branch, push, review, correct, merge: that is how most teams work.',
    },
  ],
}
