import {
  put, // why
} from 'kit'
ajax(put)
