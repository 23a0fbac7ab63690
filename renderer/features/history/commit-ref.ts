export interface CommitRef {
  oid: string
  parents: string[]
  subject: string
}
