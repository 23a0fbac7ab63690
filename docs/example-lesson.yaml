format: 1
id: first-release
title: Your first release
goal: Take in a teammate's work, and tag the result.
hasRemote: true

setup:
  - commit: Add soup
    files:
      soup.md: |
        # Soup
        - 1 onion
  - run: git push -u origin main
  - teammate: Add crème brûlée
    files:
      dessert.md: |
        # Crème brûlée

steps:
  - id: pull
    title: Catch up
    teach:
      - A teammate has pushed a dessert. To **pull** is to fetch it and merge it.
    task: Bring `main` up to date.
    goals:
      - label: main has the dessert
        conditions:
          - { kind: contains, commit: main, other: 'remote:main' }
    hints:
      - '**Pull** is in the top bar.'
    answer:
      - git pull
    learned: Your branch and the remote's are the same now.

  - id: tag
    title: Name it
    task: Tag the last commit as `v1`, with a message.
    goals:
      - label: v1 is an annotated tag
        conditions:
          - { kind: annotated, tag: v1 }
    mistakes:
      - says: That tag has no message.
        when:
          - { kind: exists, commit: v1 }
    answer:
      - git tag -a v1 -m 'First release'
    learned: A tag stays where it is when the branch moves on.
