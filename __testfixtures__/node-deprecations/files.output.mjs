import fs, { constants } from "node:fs"
import { tmpdir } from "node:os"
import http from "node:http"

export function reset(input) {
  fs.accessSync(tmpdir(), constants.F_OK | fs.constants.W_OK)
  fs.rmSync(`${tmpdir()}/cache`, { recursive: true }) // all of it
  fs.rmdirSync(`${tmpdir()}/empty`)
  return [Buffer.alloc(16), Buffer.from("ab", "hex"), new Buffer(input)]
}

export const server = new http.Server(reset)
