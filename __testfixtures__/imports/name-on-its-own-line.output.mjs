import {
  put, // why
  get,
} from 'kit'
get(put)
