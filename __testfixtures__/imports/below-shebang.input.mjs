#!/bin/node
// header
'use strict';
ajax(u);
