/** A page with a table of about 200 bytes a row. */
export function shopPage(rowCount) {
  const rows = Array.from(
    { length: rowCount },
    (_, n) => `      <tr id="row-${n}" class="product">
        <td><a href="/products/${n}">Product ${n}</a></td>
        <td class="price">${n}.50</td>
        <td><span class="badge">In stock</span></td>
      </tr>`,
  );
  return `<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>Shop</title></head>
<body>
  <nav><a class="active" href="/">Home</a> <a href="/cart">Cart</a> <a href="/help">Help</a></nav>
  <h1>Catalogue</h1>
  <form action="/search"><input name="q"><button>Search</button></form>
  <table id="products">
    <thead><tr><th>Name</th><th>Price</th><th>Stock</th></tr></thead>
    <tbody>
${rows.join('\n')}
    </tbody>
  </table>
  <p id="total">${rowCount} products</p>
  <footer><p>All prices include tax</p></footer>
</body>
</html>`;
}
