<script>
<?php if ($on): ?>
$.post("<?= $url ?>", { id: <?= $id ?> }, function (data, status) { <?= $code ?>; });
$.ajax({ data: <?= $data ?>, url: "<?= $url ?>" });
$.get("/a", function () { <?php if ($admin): ?> show(); <?php endif; ?> });
<?php endif; ?>
</script>
<a onclick="$.post('/b')">
