<script>
import { ajax } from "old";
ajax(u);
</script><p>{ajax}</p>