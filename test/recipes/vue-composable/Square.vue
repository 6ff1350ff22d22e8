<script setup lang="ts">
import { ref, watchPostEffect } from 'vue';
import { spawn, withOptions } from 'worker-webpack-plugin/rpc';
import { useRemote } from './use-remote';

const props = defineProps<{ n: number }>();
const getMaths = useRemote(() => spawn(() => import('./maths')));
const square = ref<number | string>('…');

watchPostEffect((onCleanup) => {
  const controller = new AbortController();
  const { signal } = controller;
  onCleanup(() => controller.abort());
  withOptions(getMaths(), { signal })
    .square(props.n)
    .then(
      (answer) => (square.value = answer),
      (error: Error) => signal.aborted || (square.value = error.message),
    );
});
</script>

<template>
  <output>{{ square }}</output>
</template>
