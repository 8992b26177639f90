<script lang="ts">
  const { colour }: { colour: string } = $props();
</script>

<span style:background={colour}></span>

<style>
  span {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 5px;
    border-radius: 2px;
  }
</style>
