// The build makes a file of its own from this one, so that only work on pull requests pays for reading these.
export { Octokit } from '@octokit/core'
export { paginateRest } from '@octokit/plugin-paginate-rest'
export { Api as GiteaApi } from 'gitea-js'
