<template>
  <button @click="this.$emit('left')">{{ label }}</button>
</template>

<script lang="ts">
import { label } from './labels'

export default { methods: { go(n: number) { this.$emit('go', n) } } }
</script>
