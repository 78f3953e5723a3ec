<template>
  <button @click="this.$emit('left')">{{ label }}</button>
</template>

<script lang="ts">
import { label } from './labels'
import { emit } from 'bus'

export default { methods: { go(n: number) { emit('go', n) } } }
</script>
