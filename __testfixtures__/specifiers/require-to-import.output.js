import {
  a, // why
  default as b,
} from "m";