#!/bin/node
// header
'use strict';
import { get } from 'kit';
get(u);
