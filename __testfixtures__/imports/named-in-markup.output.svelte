<script>
import { ajax } from "old";
get(u);
</script><p>{ajax}</p>