"""All that imports Streamlit or Plotly."""
