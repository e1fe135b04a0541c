export enum ExitStatus {
  Done = 0,
  CheckFailed = 1,
  BadInput = 2,
  Bug = 70,
  Interrupted = 130,
}
