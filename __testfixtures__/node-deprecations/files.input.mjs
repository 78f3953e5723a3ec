import fs, { F_OK } from "node:fs"
import { tmpDir } from "node:os"
import http from "node:http"

export function reset(input) {
  fs.accessSync(tmpDir(), F_OK | fs.W_OK)
  fs.rmdirSync(`${tmpDir()}/cache`, { recursive: true }) // all of it
  fs.rmdirSync(`${tmpDir()}/empty`)
  return [new Buffer(16), new Buffer("ab", "hex"), new Buffer(input)]
}

export const server = http.Server(reset)
